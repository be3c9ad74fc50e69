<script setup lang="ts">
import { computed } from 'vue';
import { counted, formatNumber } from '../../../core/format.ts';
import type { Preview } from '../../../main/api/types.ts';
import FigureCanvas from '../plot/FigureCanvas.vue';

const props = defineProps<{ preview: Preview }>();
const MOST_COLUMNS = 30;
const used = computed(() => (typeof props.preview.reading === 'string' ? [] : props.preview.reading.used));
const columns = computed(() =>
  props.preview.columns
    .map((column, i) => ({ ...column, number: i + 1 }))
    .filter(({ numeric }) => numeric)
    .slice(0, MOST_COLUMNS),
);
</script>

<template>
  <div class="stack">
    <div class="rows scroll" role="region" aria-label="First rows" tabindex="0">
      <table>
        <thead>
          <tr>
            <th v-for="{ number, name, unit } in columns" :key="number" :class="{ used: used.includes(number) }">
              {{ number }}{{ name && `: ${name}` }}{{ unit ? ` (${unit})` : '' }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(_, row) in columns[0]?.first" :key="row">
            <td v-for="{ number, first } in columns" :key="number" :class="{ used: used.includes(number) }">
              {{ formatNumber(first[row], 7) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="typeof preview.reading === 'string'" class="problem" role="alert">{{ preview.reading }}</p>
    <template v-else>
      <FigureCanvas :figure="preview.reading.figure" label="The file’s data" />
      <p class="hint">
        {{ preview.partial ? 'The preview shows the first ' : '' }}{{ counted(preview.rows, 'row') }}.
        {{ preview.reading.notes.join(' ') }}
      </p>
    </template>
  </div>
</template>

<style scoped>
.rows {
  flex: none;
}
.used {
  background: var(--selected);
}
</style>
