<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { useCommands } from '../../composables/commands.ts';
import { offerField } from '../../navigation/offers.ts';
import { keysOf } from '../../navigation/shortcuts.ts';
import { useHistory } from '../../stores/history.ts';
import ItemList from './ItemList.vue';
import NewModelMenu from './NewModelMenu.vue';
import ProjectMenu from './ProjectMenu.vue';

const commands = useCommands();
const history = useHistory();
const search = ref('');
const searchField = useTemplateRef('searchField');
offerField('search', () => searchField.value);
const moves = computed(() => [
  { command: 'undo' as const, word: 'Undo', sign: '↶', step: history.nextUndo },
  { command: 'redo' as const, word: 'Redo', sign: '↷', step: history.nextRedo },
]);
</script>

<template>
  <nav aria-label="Project">
    <div class="title row"><ProjectMenu /></div>
    <div class="tools stack">
      <div class="row">
        <NewModelMenu />
        <button @click="commands.import">Import…</button>
      </div>
      <input
        ref="searchField"
        v-model="search"
        type="search"
        placeholder="Search"
        aria-label="Search names and notes"
      />
    </div>
    <ItemList :search />
    <div class="foot row ruled">
      <button
        v-for="{ command, word, sign, step } in moves"
        :key="command"
        class="plain"
        :disabled="!step"
        :aria-label="`${word} ${step?.label ?? 'nothing'}`"
        :title="`${word} ${step?.label ?? ''} (${keysOf(command)})`"
        @click="commands[command]"
      >
        {{ sign }} {{ word }}
      </button>
      <span class="grow" />
      <button class="plain" :title="`The manual and the keys (${keysOf('help')})`" @click="commands.help">Help</button>
    </div>
  </nav>
</template>

<style scoped>
nav {
  grid-area: sidebar;
  display: flex;
  flex-direction: column;
  background: var(--panel);
  border-right: 1px solid var(--line);
  min-width: 0;
}
.title {
  flex: none;
  height: 42px;
  padding: 0 6px;
  font-weight: 600;
  font-size: 14px;
  border-bottom: 1px solid var(--line);
}
.tools {
  padding: 10px 10px 2px;
}
.foot {
  gap: 0;
  padding: 3px 6px;
}
</style>
