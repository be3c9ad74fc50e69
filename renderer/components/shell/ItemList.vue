<!-- The project's items by kind. The list is one stop for Tab, and the arrow keys move in it. -->
<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { formatCount } from '../../../core/format.ts';
import type { Item, ItemKind } from '../../../main/api/types.ts';
import { useProject } from '../../stores/project.ts';
import FigureMark from '../figure/FigureMark.vue';

const SECTIONS: [string, ItemKind[]][] = [
  ['Models', ['model']],
  ['Runs', ['run']],
  ['Sweeps', ['sweep']],
  ['Data', ['trace', 'durations']],
  ['Analyses', ['inference', 'fit']],
  ['Figures', ['figure']],
];
const PAGE = 40;
const STATES = { pending: 'unfinished', cancelled: 'stopped', done: '' };

const props = defineProps<{ search: string }>();
const project = useProject();
const room = ref(PAGE);
const list = useTemplateRef('list');

const sections = computed(() =>
  SECTIONS.map(([title, kinds]) => {
    const words = props.search.toLowerCase().split(/\s+/);
    const found = project
      .ofKind(...kinds)
      .filter(({ name, notes }) => words.every((word) => `${name} ${notes}`.toLowerCase().includes(word)));
    return { title, items: found.slice(-room.value), hidden: Math.max(0, found.length - room.value) };
  }).filter(({ items }) => items.length),
);
const listed = computed(() => sections.value.flatMap(({ items }) => items));
const nameOf = ({ kind, name }: Item): string => `${kind} ${name}`;
const byName = computed(() => Map.groupBy(project.items, nameOf));
const tabStop = computed(() => listed.value.find(({ id }) => id === project.selected) ?? listed.value[0]);
const current = (): HTMLElement | null | undefined => list.value?.querySelector('[aria-current=true]');

function stateOf({ id, status, damaged }: Item): string {
  if (damaged) return 'damaged';
  return project.jobOf(id) ? 'running' : STATES[status ?? 'done'];
}

/** What follows the first part of the name. Items of one name are told apart by their order and time. */
function detailOf(item: Item): string {
  const namesakes = byName.value.get(nameOf(item)) ?? [];
  const details = item.name.split(' · ').slice(1);
  if (namesakes.length > 1) {
    const time = new Date(item.created).toLocaleTimeString(undefined, { timeStyle: 'short' });
    details.push(`${namesakes.indexOf(item) + 1} of ${namesakes.length}, ${time}`.replace(/\s/g, '\u00a0'));
  }
  return details.join(' · ');
}

/** A line may break between parameters, but not inside "H = 10". */
const headOf = ({ name }: Item): string => name.split(' · ')[0].replaceAll(' = ', '\u00a0=\u00a0');

async function select(item: Item | undefined): Promise<void> {
  if (item) project.selected = item.id;
  await nextTick();
  current()?.focus();
}

const neighbour = (item: Item, offset: number): Item | undefined => listed.value[listed.value.indexOf(item) + offset];

async function remove(item: Item): Promise<void> {
  await project.remove(item);
  if (document.activeElement === document.body) current()?.focus();
}

watch(
  () => project.selected,
  () => current()?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <div ref="list" class="items grow scroll">
    <section v-for="{ title, items, hidden } in sections" :key="title">
      <h2>{{ title }}</h2>
      <button v-if="hidden" class="plain quiet" @click="room += 5 * PAGE">
        Show earlier ({{ formatCount(hidden) }})
      </button>
      <ul>
        <li v-for="item in items" :key="item.id">
          <button
            class="plain"
            :aria-current="item.id === project.selected"
            :tabindex="item === tabStop ? 0 : -1"
            :title="item.name"
            @click="project.selected = item.id"
            @keydown.up.prevent="select(neighbour(item, -1))"
            @keydown.down.prevent="select(neighbour(item, 1))"
            @keydown.delete.prevent="!$event.repeat && remove(item)"
          >
            <span>{{ headOf(item) }}</span>
            <span v-if="stateOf(item)" :class="item.damaged ? 'problem' : 'hint'">{{ stateOf(item) }}</span>
            <FigureMark v-else-if="item.kind === 'figure'" :id="item.id" />
            <span v-if="detailOf(item)" class="hint detail">{{ detailOf(item) }}</span>
          </button>
        </li>
      </ul>
    </section>
    <p v-if="search && !sections.length" class="hint">Nothing matches.</p>
  </div>
</template>

<style scoped>
.items {
  padding: 0 6px 10px;
}
h2,
.items > p {
  margin: 12px 8px 3px;
}
h2 {
  font-size: 11px;
  letter-spacing: 0.05em;
  text-transform: uppercase;
  color: var(--quiet);
}
li button {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 0 4px;
  align-items: baseline;
  width: 100%;
  padding-block: 3px;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
.detail {
  grid-column: 1 / -1;
  font-size: 11px;
}
</style>
