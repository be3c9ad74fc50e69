<script setup lang="ts">
import { computed, ref } from 'vue';
import type { FigureSpec, PanelSpec } from '../../core/figures/spec.ts';
import type { FigureView } from '../../main/api/types.ts';
import ExportButtons from '../components/figure/ExportButtons.vue';
import FigurePreview from '../components/figure/FigurePreview.vue';
import PageFields from '../components/figure/PageFields.vue';
import PanelEditor from '../components/figure/PanelEditor.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import FieldGroup from '../components/form/FieldGroup.vue';
import SelectField from '../components/form/SelectField.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { useDraft } from '../composables/draft.ts';
import { call, type Problem } from '../host.ts';

const { item } = defineProps<{ item: FigureView }>();
const { id } = item;
const spec = useDraft(item.spec, (edited) => call('saveFigure', { id, spec: edited }));
const problem = ref<Problem>();
const current = ref(0);

const panels = computed(() => spec.value.panels);
const columns = computed(() => Math.min(panels.value.length, spec.value.columns ?? 2));
const letters = computed(() => panels.value.map((_, i): [number, string] => [i, `(${String.fromCharCode(97 + i)})`]));
const edit = (change: Partial<FigureSpec>): FigureSpec => (spec.value = { ...spec.value, ...change });

/** Replaces `count` panels from `start`, and shows the one at `next`. */
function rearrange(start: number, count: number, replacement: PanelSpec[], next: number): void {
  edit({ panels: panels.value.toSpliced(start, count, ...replacement) });
  current.value = next;
}
</script>

<template>
  <ItemFrame :item>
    <FigurePreview :spec :title="item.name" @problem="problem = $event" />
    <p v-if="problem" class="problem caption" role="alert">{{ problem.message }}</p>
    <p v-else-if="item.notes" class="hint caption">{{ item.notes }}</p>
    <template #inspector>
      <InspectorSection title="Export"><ExportButtons :spec :title="item.name" /></InspectorSection>
      <InspectorSection title="Page">
        <FieldGroup :problem="problem?.field === 'width' || problem?.field === 'height' ? problem : undefined">
          <PageFields :model-value="spec" :columns @update:model-value="edit" />
          <SelectField
            v-if="panels.length > 1"
            :model-value="columns"
            label="Panels across"
            :options="[1, 2, 3, 4].map((count) => [count, String(count)] as const)"
            @update:model-value="edit({ columns: $event })"
          />
        </FieldGroup>
      </InspectorSection>
      <InspectorSection title="Panel">
        <ChoiceButtons v-if="panels.length > 1" v-model="current" label="Panel" :options="letters" />
        <div class="row">
          <button @click="rearrange(current + 1, 0, [panels[current]], current + 1)">Repeat</button>
          <button
            :disabled="current === 0"
            @click="rearrange(current - 1, 2, [panels[current], panels[current - 1]], current - 1)"
          >
            Move back
          </button>
          <button :disabled="panels.length === 1" @click="rearrange(current, 1, [], Math.max(0, current - 1))">
            Remove
          </button>
        </div>
        <p class="hint">To add another plot as a panel, export it and keep it here.</p>
        <PanelEditor
          :key="`${current} ${panels.length}`"
          :model-value="panels[current]"
          @update:model-value="rearrange(current, 1, [$event], current)"
        />
      </InspectorSection>
    </template>
  </ItemFrame>
</template>

<style scoped>
.caption {
  padding: 8px 14px;
}
</style>
