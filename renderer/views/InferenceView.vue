<script setup lang="ts">
import type { PlotOf } from '../../core/analyses/index.ts';
import type { InferenceView } from '../../main/api/types.ts';
import LandscapePage from '../components/analysis/LandscapePage.vue';

type Views = [PlotOf<'inference'>, string][];

const { item } = defineProps<{ item: InferenceView }>();
const { drift, noiseProfile, lines, stride, survival } = item.result;
/** An effect of the instrument has a plot where it was found. */
const effects: [...Views[number], unknown][] = [
  ['drift', 'Drift', drift],
  ['noise', 'Noise', noiseProfile],
  ['spectrum', 'Spectrum', lines?.length || stride > 1],
];
const evidence: Views = [['path', 'Trace']];
for (const [view, title, found] of effects) if (found) evidence.push([view, title]);
const checks: Views = [
  ['durations', 'Durations'],
  ...(survival ? ([['dwell', 'Dwells']] satisfies Views) : []),
  ['shape', 'Path shape'],
  ['residuals', 'Residuals'],
  ['lag', 'D by lag'],
  ['transitions', 'p(TP|x)'],
];
</script>

<template>
  <LandscapePage :item :evidence :checks />
</template>
