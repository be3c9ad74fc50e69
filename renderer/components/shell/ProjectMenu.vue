<script setup lang="ts">
import type { Command } from '../../../main/api/types.ts';
import { useCommands } from '../../composables/commands.ts';
import { call } from '../../host.ts';
import { keysOf } from '../../navigation/shortcuts.ts';
import { useProject } from '../../stores/project.ts';
import MenuButton from './MenuButton.vue';

const ENTRIES: [Command, string][] = [
  ['new', 'New project…'],
  ['open', 'Open…'],
  ['example', 'Open the example project'],
  ['rename', 'Rename…'],
  ['copy', 'Save a copy…'],
  ['shards', 'Merge shards…'],
];

const project = useProject();
const commands = useCommands();
const open = (path: string): Promise<void> =>
  project.change(() => call('openProject', { path })).catch(project.complain);
</script>

<template>
  <MenuButton :label="project.state?.name ?? 'Rhob'" :title="project.state?.path" plain>
    <button v-for="[command, label] in ENTRIES" :key="command" @click="commands[command]">
      {{ label }}<span class="hint aside" aria-hidden="true">{{ keysOf(command) }}</span>
    </button>
    <hr v-if="project.state?.recent.length" />
    <button v-for="path in project.state?.recent" :key="path" :title="path" @click="open(path)">
      {{ path.split(/[\\/]/).at(-1) }}<span class="hint aside"> in {{ path.split(/[\\/]/).at(-2) }}</span>
    </button>
  </MenuButton>
</template>

<style scoped>
.aside {
  float: right;
  margin-left: 24px;
}
</style>
