<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { counted, formatNumber } from '../../../core/format.ts';
import { unitSymbol } from '../../../core/model/index.ts';
import type { Preview } from '../../../main/api/types.ts';
import PanelChart from '../plot/PanelChart.vue';

const props = defineProps<{ preview: Preview }>();
const MOST_COLUMNS = 30;
const used = computed(() => (typeof props.preview.reading === 'string' ? [] : props.preview.reading.used));
const columns = computed(() =>
  props.preview.columns
    .map((column, i) => ({ ...column, number: i + 1 }))
    .filter(({ numeric }) => numeric)
    .filter(({ number }, i) => i < MOST_COLUMNS || used.value.includes(number)),
);
const rows = computed(() => Math.max(0, ...columns.value.map(({ first }) => first.length)));
const table = useTemplateRef('table');
watchPostEffect(() => {
  if (used.value.length)
    [...(table.value?.querySelectorAll('th.used') ?? [])]
      .at(-1)
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
});
</script>

<template>
  <div class="stack">
    <div class="rows scroll" role="region" aria-label="First rows" tabindex="0">
      <table ref="table">
        <thead>
          <tr>
            <th v-for="{ number, name, unit } in columns" :key="number" :class="{ used: used.includes(number) }">
              {{ number }}{{ name && `: ${name}` }}{{ unit ? ` (${unitSymbol(unit)})` : '' }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(_, row) in rows" :key="row">
            <td v-for="{ number, first } in columns" :key="number" :class="{ used: used.includes(number) }">
              {{ formatNumber(first[row], 7) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="typeof preview.reading === 'string'" class="problem" role="alert">{{ preview.reading }}</p>
    <template v-else>
      <PanelChart :key="used.join()" :panel="preview.reading.figure.panels[0]" label="The file’s data" />
      <div class="notes scroll" role="region" aria-label="Notes on the file" tabindex="0">
        <p class="hint">
          {{ preview.partial ? 'The preview shows the first ' : '' }}{{ counted(preview.rows, 'row') }}.
        </p>
        <p v-for="note in preview.reading.notes" :key="note">{{ note }}</p>
      </div>
    </template>
  </div>
</template>

<style scoped>
.rows {
  flex: none;
}
.notes {
  flex: none;
  max-height: 30%;
}
.used {
  background: var(--selected);
}
</style>
