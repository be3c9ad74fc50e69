<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PlotOf } from '../../core/analyses/index.ts';
import type { InferenceView } from '../../main/api/types.ts';
import AnalysisActions from '../components/analysis/AnalysisActions.vue';
import ReportGrid from '../components/analysis/ReportGrid.vue';
import ReportPart from '../components/analysis/ReportPart.vue';
import ReportSummary from '../components/analysis/ReportSummary.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { useProceed } from '../composables/attempt.ts';
import { download } from '../download.ts';
import { call } from '../host.ts';

type View = PlotOf<'inference'>;

const { item } = defineProps<{ item: InferenceView }>();
const { id, report } = item;
const proceed = useProceed();
const TITLES: Record<View, string> = {
  energy: 'Free energy',
  diffusion: 'Diffusion',
  path: 'Trace',
  durations: 'Durations',
  shape: 'Path shape',
  residuals: 'Residuals',
  lag: 'D by lag',
  transitions: 'p(TP|x)',
};
const optionsOf = (...views: View[]): [View, string][] => views.map((view) => [view, TITLES[view]]);
const upper = ref<View>('energy');
const lower = ref<View>('durations');
const stretch = ref(0);
const upperPlot = computed(() => ({
  kind: 'analysis' as const,
  analysis: id,
  view: upper.value,
  stretch: upper.value === 'path' ? stretch.value : undefined,
}));

async function saveProfile(): Promise<void> {
  await download('profile.csv', new Blob([await call('inferredProfile', { id })]));
}
</script>

<template>
  <ItemFrame :item>
    <template #actions>
      <AnalysisActions :item label="Make a model">
        <button title="U and D with their bands, as CSV" @click="proceed(saveProfile)">Save profile</button>
      </AnalysisActions>
    </template>
    <PlotPane :plot="upperPlot" :title="TITLES[upper]" linear>
      <ChoiceButtons v-model="upper" label="Landscape" :options="optionsOf('energy', 'diffusion', 'path')" />
      <template v-if="upper === 'path'">
        <button class="plain" :disabled="!stretch" @click="stretch--">‹ Earlier</button>
        <button class="plain" @click="stretch++">Later ›</button>
      </template>
    </PlotPane>
    <PlotPane
      class="ruled"
      :plot="{ kind: 'analysis', analysis: id, view: lower }"
      :title="TITLES[lower]"
      :linear="lower !== 'durations'"
    >
      <ChoiceButtons
        v-model="lower"
        label="Durations and checks"
        :options="optionsOf('durations', 'shape', 'residuals', 'lag', 'transitions')"
      />
    </PlotPane>
    <template v-for="{ title, table, text } in report.sections" :key="title">
      <ReportGrid v-if="table" :title :table :about="text" />
    </template>
    <template #inspector>
      <InspectorSection title="Inferred"><ReportSummary :report /></InspectorSection>
      <ReportPart v-for="section in report.sections.filter(({ table }) => !table)" :key="section.title" :section />
    </template>
  </ItemFrame>
</template>
