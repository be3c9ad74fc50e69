<script setup lang="ts">
import { ref } from 'vue';
import { withUnit } from '../../core/analyses/index.ts';
import { formatNumber } from '../../core/format.ts';
import type { FitView } from '../../main/api/types.ts';
import AnalysisActions from '../components/analysis/AnalysisActions.vue';
import ReportPart from '../components/analysis/ReportPart.vue';
import ReportSummary from '../components/analysis/ReportSummary.vue';
import FactList from '../components/FactList.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { modelFacts } from '../facts.ts';

const { item } = defineProps<{ item: FitView }>();
const { report, timeUnit } = item;
const VIEWS = [
  ['density', 'Density'],
  ['cumulative', 'Cumulative'],
] as const;
const view = ref<(typeof VIEWS)[number][0]>('density');
</script>

<template>
  <ItemFrame :item>
    <template #actions><AnalysisActions :item label="Keep the fitted model" /></template>
    <PlotPane :plot="{ kind: 'fit', fit: item.id, cumulative: view === 'cumulative' }" title="Fit">
      <ChoiceButtons v-model="view" label="Curve" :options="VIEWS" />
    </PlotPane>
    <template #inspector>
      <InspectorSection title="Exact fit"><ReportSummary :report /></InspectorSection>
      <ReportPart v-for="section in report.sections" :key="section.title" :section />
      <InspectorSection title="Fitted model">
        <FactList
          :facts="[
            ...modelFacts(item.model),
            item.frameTime !== undefined && [
              'Frame time',
              withUnit(formatNumber(item.frameTime), timeUnit),
              'The fit moves the walls out for crossings missed between frames',
            ],
            !!item.settings.deadTime && ['Dead time', withUnit(formatNumber(item.settings.deadTime), timeUnit)],
          ]"
        />
      </InspectorSection>
    </template>
  </ItemFrame>
</template>
