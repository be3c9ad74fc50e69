<script setup lang="ts">
import { computed, ref } from 'vue';
import { inverseUnit, symbolOf } from '../../core/figures/plots/axes.ts';
import { formatCount, formatInterval, formatNumber } from '../../core/format.ts';
import { withValues } from '../../core/model/spec.ts';
import { unitSymbol } from '../../core/model/units.ts';
import { fittedValues } from '../../core/statistics/fit.ts';
import type { FitView } from '../../main/api/types.ts';
import FactList from '../components/FactList.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import VerdictBadge from '../components/VerdictBadge.vue';
import { checkFacts, modelFacts, withUnit, type Fact } from '../facts.ts';
import { call } from '../host.ts';
import { useProject } from '../stores/project.ts';

const { item } = defineProps<{ item: FitView }>();
const { fit, spec, timeUnit } = item;
const open = fit.openBoundary;
const project = useProject();
const cumulative = ref(false);
const fitted = computed(() => withValues(spec, fittedValues(fit)));
const modelUnit = spec.lengthUnit && timeUnit && `${unitSymbol(spec.lengthUnit)}²/${unitSymbol(timeUnit)}`;

/** A fitted D multiplies the model's own, so it is D itself only where that is 1. */
const parameters = Object.entries(fit.parameters).map(([name, interval]): Fact => {
  if (name !== 'D' || name in spec.parameters) return [symbolOf(name), formatInterval(interval)];
  return spec.diffusion === '1'
    ? ['$D$', withUnit(formatInterval(interval), spec.diffusionUnit || modelUnit)]
    : ['Factor on $D$', formatInterval(interval)];
});
const keepModel = (): Promise<void> =>
  project.act(async () =>
    project.show(await call('addModel', { name: `Fitted: ${item.name}`.slice(0, 200), spec: fitted.value })),
  );
</script>

<template>
  <ItemFrame :item>
    <template #actions><button @click="keepModel">Keep the fitted model</button></template>
    <PlotPane :plot="{ kind: 'fit', fit: item.id, cumulative }" title="Fit">
      <ChoiceButtons
        v-model="cumulative"
        label="Curve"
        :options="[
          [false, 'Density'],
          [true, 'Cumulative'],
        ]"
      />
    </PlotPane>
    <template #inspector>
      <InspectorSection title="Exact fit">
        <FactList class="result" :facts="parameters" />
        <p class="hint">In brackets, 95% intervals from the profile likelihood.</p>
        <VerdictBadge :verdict="fit.verdict" :p-value="fit.pValue" />
        <p v-for="warning in fit.warnings" :key="warning" class="warning">{{ warning }}</p>
        <FactList
          :facts="[
            fit.barrierHeight !== null && ['Barrier', `${formatNumber(fit.barrierHeight, 3)} kT`],
            ['Events', formatCount(fit.events)],
            ...checkFacts(fit.checks),
          ]"
        />
      </InspectorSection>
      <InspectorSection title="Open-boundary fit">
        <p class="hint">
          The usual parabola formula on the same durations. Its distance from the exact fit is its bias.
        </p>
        <FactList
          :facts="[
            ['Barrier', `${formatInterval(open.height)} kT`],
            [
              'Rate $Dα$',
              withUnit(formatInterval(open.rate), inverseUnit(timeUnit)),
              'D times the curvature at the top',
            ],
            [
              'Implied $D$',
              withUnit(formatNumber(open.diffusion, 3), modelUnit),
              'For a parabola of that height between these walls',
            ],
            ['$p$', formatNumber(open.pValue, 2)],
          ]"
        />
      </InspectorSection>
      <InspectorSection title="Fitted model">
        <FactList
          :facts="[
            ...modelFacts(fitted),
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

<style scoped>
.result {
  font-size: 14px;
  font-weight: 600;
}
</style>
