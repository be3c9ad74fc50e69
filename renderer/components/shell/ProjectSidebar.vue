<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { formatCount } from '../../../core/format.ts';
import type { ItemKind } from '../../../main/api/types.ts';
import { useProjectCommands } from '../../composables/project-commands.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import MenuButton from './MenuButton.vue';
import NewModelMenu from './NewModelMenu.vue';

const SECTIONS: [string, ItemKind[]][] = [
  ['Models', ['model']],
  ['Runs', ['run']],
  ['Sweeps', ['sweep']],
  ['Data', ['trace', 'durations']],
  ['Fits', ['fit']],
  ['Figures', ['figure']],
];
const PAGE = 40;

const [project, commands] = [useProject(), useProjectCommands()];
const search = ref('');
const room = ref(PAGE);
const sections = computed(() =>
  SECTIONS.map(([title, kinds]) => {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = project
      .ofKind(...kinds)
      .filter(({ name, notes }) => words.every((word) => `${name} ${notes}`.toLowerCase().includes(word)));
    return { title, items: found.slice(-room.value), hidden: Math.max(0, found.length - room.value) };
  }).filter(({ items }) => items.length),
);
const list = useTemplateRef('list');
watch(
  () => project.selected,
  () => list.value?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
const open = (path: string): Promise<void> =>
  project.change(() => call('openProject', { path })).catch(project.complain);
</script>

<template>
  <nav aria-label="Project">
    <div class="title row" :title="project.state?.path">
      <MenuButton :label="project.state?.name ?? 'Rhob'" plain>
        <button @click="commands.new">New project…</button>
        <button @click="commands.open">Open…</button>
        <button @click="commands.example">Open the example project</button>
        <button @click="commands.copy">Save a copy…</button>
        <button @click="commands.shards">Merge shards…</button>
        <hr v-if="project.state?.recent.length" />
        <button v-for="path in project.state?.recent" :key="path" :title="path" @click="open(path)">
          {{ path.split(/[\\/]/).at(-1) }}
        </button>
      </MenuButton>
    </div>
    <div class="tools stack">
      <div class="row">
        <NewModelMenu />
        <button @click="commands.import">Import…</button>
      </div>
      <input v-model="search" type="search" placeholder="Search" aria-label="Search names and notes" />
    </div>
    <div ref="list" class="items grow scroll">
      <section v-for="{ title, items, hidden } in sections" :key="title">
        <h2>{{ title }}</h2>
        <button v-if="hidden" class="plain quiet" @click="room += 5 * PAGE">
          Show earlier ({{ formatCount(hidden) }})
        </button>
        <ul>
          <li v-for="{ id, name, status } in items" :key="id">
            <button
              class="plain row"
              :aria-current="id === project.selected"
              :title="name"
              @click="project.selected = id"
            >
              <span class="grow clipped">{{ name }}</span>
              <span class="hint">{{
                project.jobOf(id)
                  ? 'running'
                  : status === 'pending'
                    ? 'unfinished'
                    : status === 'cancelled'
                      ? 'stopped'
                      : status
                        ? id
                        : ''
              }}</span>
            </button>
          </li>
        </ul>
      </section>
      <p v-if="search && !sections.length" class="hint">Nothing matches.</p>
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
  width: 100%;
  text-align: left;
}
</style>
