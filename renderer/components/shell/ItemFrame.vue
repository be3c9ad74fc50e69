<!-- What every item's view has: a header with its name, the centre, and an inspector that ends with its notes. -->
<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import type { Item } from '../../../main/api/types.ts';
import { useCommands } from '../../composables/commands.ts';
import { useDraft } from '../../composables/draft.ts';
import { offerField } from '../../navigation/offers.ts';
import { useProject } from '../../stores/project.ts';
import InspectorSection from './InspectorSection.vue';

const { item } = defineProps<{ item: Item }>();
const project = useProject();
const commands = useCommands();
const name = useDraft(() => item, 'name');
const notes = useDraft(() => item, 'notes');

/** An item cannot be left without a name. */
const typedName = ref(name.value);
watch(typedName, (text) => text.trim() && (name.value = text));
watch(name, (text) => (typedName.value = text));
const nameField = useTemplateRef('nameField');
offerField('name', () => nameField.value);
</script>

<template>
  <main>
    <header class="row">
      <h1 class="grow">
        <input
          ref="nameField"
          v-model="typedName"
          @blur="typedName = name"
          aria-label="Name"
          title="Click to rename"
          maxlength="200"
          spellcheck="false"
        />
      </h1>
      <slot name="actions" />
    </header>
    <slot />
  </main>
  <aside class="scroll" aria-label="Inspector">
    <slot name="inspector" />
    <InspectorSection title="Notes">
      <textarea v-model="notes" aria-label="Notes" rows="3" maxlength="100000" />
      <p class="hint">
        No. {{ item.id }}, made
        {{ new Date(item.created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }) }} with Rhob
        {{ item.version }}
      </p>
      <div class="row">
        <button @click="commands.duplicate">Duplicate</button>
        <button v-if="!item.parentId" @click="project.remove(item)">Delete</button>
      </div>
    </InspectorSection>
  </aside>
</template>

<style scoped>
main {
  grid-area: view;
  display: flex;
  flex-direction: column;
  min-width: 0;
}
header {
  flex: none;
  height: 42px;
  padding: 0 10px 0 6px;
  border-bottom: 1px solid var(--line);
}
h1 {
  font-size: 15px;
  font-weight: 600;
}
h1 input[aria-label] {
  width: 100%;
  border-color: transparent;
  background: none;
  text-overflow: ellipsis;
}
h1 input[aria-label]:hover {
  border-color: var(--line);
}
aside {
  grid-area: inspector;
  background: var(--panel);
  border-left: 1px solid var(--line);
}
</style>
