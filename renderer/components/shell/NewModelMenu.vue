<script setup lang="ts">
import { dynamicsKind, presetModel, PRESETS, type ModelSpec } from '../../../core/model/index.ts';
import { call } from '../../host.ts';
import { useDialogs } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import MenuButton from './MenuButton.vue';

const project = useProject();
const dialogs = useDialogs();
const OWN: ModelSpec = {
  potential: 'H*cos(pi*x/2)^2',
  diffusion: '1',
  parameters: { H: 5 },
  from: '-1',
  to: '1',
  energyUnit: 'kT',
};
const presets = PRESETS.map((preset) => ({ name: preset.title, spec: presetModel(preset) }));
const doubleWell = presetModel(PRESETS[0], { H: 5 });
const GROUPS = [
  { title: 'One coordinate', models: presets.filter(({ spec }) => dynamicsKind(spec) === 'overdamped') },
  { title: 'Two coordinates', models: presets.filter(({ spec }) => dynamicsKind(spec) === 'plane') },
  {
    title: 'Memory and inertia',
    models: [
      { name: 'Double well with memory', spec: { ...doubleWell, memory: [[0.7, 0.5]] } satisfies ModelSpec },
      { name: 'Double well with inertia', spec: { ...doubleWell, inertia: 0.05 } },
    ],
  },
];
const add = (name: string, spec: ModelSpec): Promise<void> =>
  project.act(async () => project.showNew(await call('addModel', { name, spec })));
</script>

<template>
  <MenuButton command="model" label="New model">
    <template v-for="{ title, models } in GROUPS" :key="title">
      <p class="hint">{{ title }}</p>
      <button v-for="{ name, spec } in models" :key="name" @click="add(name, spec)">{{ name }}</button>
      <hr />
    </template>
    <button @click="add('My potential', OWN)">My own formula</button>
    <button @click="dialogs.importing = {}">From a free-energy table…</button>
  </MenuButton>
</template>

<style scoped>
p {
  padding: 2px 10px 0;
}
</style>
