<!-- The page of any landscape with its uncertainty. The answer leads, the plots take the room, and the rest folds away. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { InferenceView } from '../../../main/api/types.ts';
import { useProceed } from '../../composables/attempt.ts';
import { useRemembered } from '../../composables/remembered.ts';
import { download } from '../../download.ts';
import { call } from '../../host.ts';
import ChoiceButtons from '../form/ChoiceButtons.vue';
import PlotPane from '../plot/PlotPane.vue';
import InspectorSection from '../shell/InspectorSection.vue';
import ItemFrame from '../shell/ItemFrame.vue';
import VerdictBadge from '../VerdictBadge.vue';
import AnalysisActions from './AnalysisActions.vue';
import LandscapeAnswer from './LandscapeAnswer.vue';
import ReportGrid from './ReportGrid.vue';
import ReportPart from './ReportPart.vue';

type Views = [view: string, title: string][];

/** The upper pane shows U, D and the analysis's `evidence`, and the lower its `checks`. */
const { item, evidence, checks } = defineProps<{ item: InferenceView; evidence: Views; checks: Views }>();
const { id, report, result } = item;
const proceed = useProceed();
const uppers: Views = [['energy', 'Free energy'], ['diffusion', 'Diffusion'], ...evidence];
const titles = Object.fromEntries([...uppers, ...checks]);
const upper = useRemembered(id, 'upper plot', 'energy');
const lower = useRemembered(id, 'lower plot', checks[0][0]);
const walls = useRemembered<[number, number]>(id, 'walls', [result.from, result.to]);
/** A result of the second release cannot follow its walls. */
const movable = Boolean(result.fitted.survey);
const stretch = ref(0);
const upperPlot = computed(() => ({
  kind: 'analysis' as const,
  analysis: id,
  view: upper.value,
  stretch: upper.value === 'path' ? stretch.value : undefined,
  walls: upper.value === 'energy' && movable ? walls.value : undefined,
}));
const tables = report.sections.filter(({ table }) => table);
const shownTable = useRemembered<string | undefined>(id, 'table', undefined);
const table = computed(() => tables.find(({ title }) => title === shownTable.value));
const others = report.trust?.others ?? [];

function move(which: 'from' | 'to', position: number): void {
  walls.value = which === 'from' ? [position, walls.value[1]] : [walls.value[0], position];
}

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
    <PlotPane :plot="upperPlot" :title="titles[upper]" linear :draggable="!!upperPlot.walls" @wall="move">
      <ChoiceButtons v-model="upper" label="Landscape" :options="uppers" />
      <template v-if="upper === 'path'">
        <button class="plain" :disabled="!stretch" @click="stretch--">‹ Earlier</button>
        <button class="plain" @click="stretch++">Later ›</button>
      </template>
    </PlotPane>
    <PlotPane
      class="ruled"
      :plot="{ kind: 'analysis', analysis: id, view: lower }"
      :title="titles[lower]"
      :linear="lower !== 'durations' && lower !== 'dwell'"
    >
      <ChoiceButtons v-model="lower" label="Durations and checks" :options="checks" />
    </PlotPane>
    <div class="ruled row tables" role="group" aria-label="Tables">
      <button
        v-for="{ title } in tables"
        :key="title"
        class="plain"
        :aria-expanded="title === shownTable"
        @click="shownTable = title === shownTable ? undefined : title"
      >
        <span aria-hidden="true">{{ title === shownTable ? '▾' : '▸' }}</span> {{ title }}
      </button>
    </div>
    <ReportGrid v-if="table?.table" :title="table.title" :table="table.table" :about="table.text" />
    <template #inspector>
      <InspectorSection title="Answer"><LandscapeAnswer v-model:walls="walls" :item :movable /></InspectorSection>
      <InspectorSection v-if="others.length" :title="`More to know (${others.length})`" folded>
        <p v-for="{ text, gravity, cure } in others" :key="text" :class="gravity === 'note' ? 'hint' : 'warning'">
          {{ text }} {{ cure ? `${cure.action}.` : '' }}
        </p>
      </InspectorSection>
      <ReportPart v-for="section in report.sections.filter(({ table }) => !table)" :key="section.title" :section folded>
        <VerdictBadge v-if="section.findings" :verdict="report.verdict" :p-value="report.pValue" />
      </ReportPart>
    </template>
  </ItemFrame>
</template>

<style scoped>
.tables {
  flex: none;
  padding: 2px 6px;
}
</style>
