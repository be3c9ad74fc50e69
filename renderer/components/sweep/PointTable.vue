<script setup lang="ts">
import { computed, ref } from 'vue';
import { exactValue, pointWarnings, projectedMean, simulatedValue, symbolOf } from '../../../core/figures/index.ts';
import { formatCount, formatNumber, formatWithError } from '../../../core/format.ts';
import { QUANTITIES, type Quantity, type QuantityKey } from '../../../core/sweep/index.ts';
import type { StoredPoint } from '../../../main/api/types.ts';
import MarkupText from '../MarkupText.vue';

interface Column {
  title: string;
  value(point: StoredPoint): number | string | undefined;
  text?(point: StoredPoint): string | undefined;
}

const props = defineProps<{ points: StoredPoint[]; names: string[]; quantity: QuantityKey; simulated: boolean }>();
const emit = defineEmits<{ open: [index: number] }>();
const PAGE = 100;
const sorting = ref({ column: 0, direction: 1 });
const room = ref(PAGE);

function statusOf({ reason, simulated, status }: StoredPoint): string {
  if (reason) return `failed: ${reason}`;
  if (simulated) return simulated.verdict ?? 'simulated';
  return status === 'pending' && props.simulated ? 'not simulated' : status;
}

function exactColumn(quantity: Quantity): Column {
  const { unit } = quantity;
  const title = quantity === QUANTITIES.mean && props.simulated ? 'Exact mean' : quantity.title;
  return { title: unit === '%' ? `${title} (%)` : title, value: (point) => exactValue(quantity, point) };
}

function simulatedColumn(quantity: Quantity, title: string): Column {
  return {
    title,
    value: (point) => simulatedValue(quantity, point)?.[0],
    text(point) {
      const measured = simulatedValue(quantity, point);
      return measured && formatWithError(...measured);
    },
  };
}

/** Results that no point has, such as the exact mean of a model with no exact solution, get no column. */
const columns = computed((): Column[] => {
  const chosen: Quantity = QUANTITIES[props.quantity];
  const keys = [...new Set<QuantityKey>(['mean', 'lambda1', props.quantity])].filter((key) => key !== 'offset');
  const results: Column[] = [
    ...keys.map((key) => exactColumn(QUANTITIES[key])),
    { title: 'Projection’s mean', value: projectedMean },
    simulatedColumn(QUANTITIES.mean, 'Simulated mean'),
  ];
  if (props.quantity === 'offset') results.push(simulatedColumn(chosen, 'Its error (%)'));
  else if (props.quantity !== 'mean') results.push(simulatedColumn(chosen, `${chosen.title}, simulated`));
  return [
    ...props.names.map((name): Column => ({ title: symbolOf(name), value: ({ parameters }) => parameters[name] })),
    ...results.filter(({ value }) => props.points.some((point) => value(point) !== undefined)),
    { title: 'Status', value: (point) => statusOf(point) + (pointWarnings(point).length ? ', with a warning' : '') },
  ];
});
const order = computed(() => {
  const { column, direction } = sorting.value;
  const keys = props.points.map((point) => columns.value[column]?.value(point) ?? Infinity);
  return [...keys.keys()].sort((a, b) => direction * (Number(keys[a] > keys[b]) - Number(keys[a] < keys[b])));
});

function cell({ value, text }: Column, point: StoredPoint): string {
  const content = text?.(point) ?? value(point);
  return typeof content === 'string' ? content : formatNumber(content, 5);
}

function sortBy(column: number): void {
  sorting.value = { column, direction: sorting.value.column === column ? -sorting.value.direction : 1 };
}
</script>

<template>
  <div class="points scroll ruled">
    <table>
      <thead>
        <tr>
          <th
            v-for="({ title }, i) in columns"
            :key="title"
            :aria-sort="i === sorting.column ? (sorting.direction > 0 ? 'ascending' : 'descending') : undefined"
          >
            <button class="plain" @click="sortBy(i)">
              <MarkupText :text="title" />{{
                i === sorting.column ? (sorting.direction > 0 ? '\u00a0↑' : '\u00a0↓') : ''
              }}
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="index in order.slice(0, room)"
          :key="index"
          :class="points[index].simulated?.verdict ?? points[index].status"
          :title="pointWarnings(points[index]).join(' ') || undefined"
          tabindex="0"
          @click="emit('open', index)"
          @keydown.enter="emit('open', index)"
        >
          <td v-for="column in columns" :key="column.title">{{ cell(column, points[index]) }}</td>
        </tr>
      </tbody>
    </table>
    <button v-if="points.length > room" class="plain" @click="room += 5 * PAGE">
      Show more of {{ formatCount(points.length) }}
    </button>
  </div>
</template>

<style scoped>
.points {
  flex: 0 1 auto;
  max-height: 30%;
}
table {
  width: 100%;
}
th {
  padding: 0 2px;
}
th button {
  text-align: inherit;
  white-space: normal;
}
td {
  padding-inline: 9px;
}
th:last-child,
td:last-child {
  /* The status stays in sight while the numbers scroll under it. */
  position: sticky;
  right: 0;
  text-align: left;
  white-space: normal;
  background: var(--page);
}
thead th {
  z-index: 1;
}
tbody tr {
  cursor: pointer;
}
tbody tr:hover td {
  background: var(--panel);
}
.failed td:last-child,
.disagrees td:last-child {
  color: var(--bad);
}
.unconverged td:last-child {
  color: var(--warn);
}
.pending td:last-child {
  color: var(--quiet);
}
</style>
