<script setup lang="ts">
import { computed, ref } from 'vue';
import { simulatedValue, symbolOf, type SweepPlot } from '../../core/figures/index.ts';
import { formatCount, formatNumber } from '../../core/format.ts';
import { dynamicsKind, withValues, type Values } from '../../core/model/index.ts';
import { METHOD_GUIDE } from '../../core/sampling/index.ts';
import {
  parseAxes,
  pointName,
  QUANTITIES,
  QUANTITY_KEYS,
  spokenName,
  type QuantityKey,
} from '../../core/sweep/index.ts';
import type { SweepView } from '../../main/api/types.ts';
import CommandLine from '../components/CommandLine.vue';
import FactList from '../components/FactList.vue';
import TableExport from '../components/figure/TableExport.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import SelectField from '../components/form/SelectField.vue';
import OverlayPicker from '../components/model/OverlayPicker.vue';
import StudyPanes from '../components/model/StudyPanes.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import CommandButton from '../components/shell/CommandButton.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import ResumeButton from '../components/shell/ResumeButton.vue';
import PointTable from '../components/sweep/PointTable.vue';
import { useOverlays } from '../composables/remembered.ts';
import { modelFacts, type Fact } from '../facts.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { useProject } from '../stores/project.ts';

const { item } = defineProps<{ item: SweepView }>();
const project = useProject();
const dialogs = useDialogs();
const names = parseAxes(item.vary).map(({ name }) => name);
const named = (list: string[]): [string, string][] => list.map((name) => [name, spokenName(name)]);
/** Nothing is offered that the sweep's models cannot give. */
const unsolved = computed(() => item.points.some(({ runId }) => runId) && !item.points.some(({ exact }) => exact));
const views = computed((): [SweepPlot['view'], string][] => [
  ['curve', 'Curve'],
  ...(names.length > 1 ? [['map', 'Heat map'] as ['map', string]] : []),
  ...(unsolved.value ? [] : [['family', 'Densities'] as ['family', string]]),
]);
function offered(key: QuantityKey): boolean {
  if (key === 'offset') return Boolean(item.settings) && !unsolved.value;
  return !unsolved.value || key === 'mean' || item.points.some((point) => simulatedValue(QUANTITIES[key], point));
}
const quantities = computed(() => QUANTITY_KEYS.filter(offered).map((key) => [key, QUANTITIES[key].title] as const));

const valuesOf = (name: string): number[] =>
  [...new Set(item.points.map(({ parameters }) => parameters[name]))].sort((a, b) => a - b);
const view = ref<SweepPlot['view']>(names.length > 1 && valuesOf(names[1]).length > 7 ? 'map' : 'curve');
const quantity = ref<QuantityKey>(names[0] === 'dt' && dynamicsKind(item.spec) === 'overdamped' ? 'offset' : 'mean');
const x = ref(names[0]);
const wantedY = ref(names[1]);
const y = computed(() =>
  view.value !== 'map' ? undefined : wantedY.value === x.value ? names.find((name) => name !== x.value) : wantedY.value,
);
const others = computed(() => names.filter((name) => name !== x.value && name !== y.value));
const overlays = useOverlays(item.id);
const held = ref<Record<string, number | undefined>>({});
const plot = computed((): SweepPlot => {
  const fixed: Values = Object.fromEntries(
    others.value.flatMap((name) => (held.value[name] === undefined ? [] : [[name, held.value[name]]])),
  );
  return {
    kind: 'sweep',
    sweeps: [item.id, ...(view.value === 'curve' ? overlays.value : [])],
    view: view.value,
    quantity: quantity.value,
    x: x.value,
    y: y.value,
    fixed,
  };
});
const count = (status: string): number => item.points.filter((point) => point.status === status).length;
const sliceOptions = (name: string): [number | undefined, string][] => [
  [undefined, view.value === 'map' ? 'The first' : 'Every value'],
  ...valuesOf(name)
    .slice(0, 500)
    .map((value): [number, string] => [value, formatNumber(value)]),
];

/** Those of the model that hold at both ends of the sweep. */
const sharedFacts = computed(() => {
  const atEnd = (end: number): Fact[] =>
    modelFacts(withValues(item.spec, Object.fromEntries(names.map((name) => [name, valuesOf(name).at(end) ?? 0]))));
  const last = new Set(atEnd(-1).map(String));
  return atEnd(0).filter((fact) => last.has(String(fact)));
});

/** A point that has no run of its own to go to. */
const opened = ref<Values>();

function open(index: number): void {
  const { runId, exact, parameters } = item.points[index];
  if (runId) project.selected = runId;
  else if (exact) opened.value = parameters;
}
</script>

<template>
  <ItemFrame :item>
    <template #actions>
      <button v-if="opened" @click="opened = undefined">‹ Back to the sweep</button>
      <CommandButton
        v-else
        command="sweep"
        title="Only new points are computed"
        @press="dialogs.sweeping = { spec: item.spec, vary: item.vary, settings: item.settings }"
      >
        Widen…
      </CommandButton>
      <ResumeButton :item />
    </template>
    <StudyPanes v-if="opened" :spec="withValues(item.spec, opened)">The point {{ pointName(opened) }}.</StudyPanes>
    <template v-else>
      <PlotPane :key="view + quantity" :plot title="Sweep" @open="open"
        ><ChoiceButtons v-model="view" label="View" :options="views"
      /></PlotPane>
      <PointTable :points="item.points" :names :quantity :simulated="!!item.settings" @open="open" />
    </template>
    <template #inspector>
      <InspectorSection title="Plot">
        <SelectField
          v-if="view !== 'family'"
          v-model="quantity"
          label="Quantity"
          :options="quantities"
          hint="Click a point or a row to open it."
        />
        <SelectField v-if="names.length > 1" v-model="x" label="Against" :options="named(names)" />
        <SelectField
          v-if="y && names.length > 2"
          v-model="wantedY"
          label="And against"
          :options="named(names.filter((name) => name !== x))"
        />
        <SelectField
          v-for="name in others"
          :key="name"
          v-model="held[name]"
          :label="`At ${symbolOf(name)}`"
          :options="sliceOptions(name)"
        />
      </InspectorSection>
      <OverlayPicker v-if="view === 'curve' && !opened" v-model="overlays" :own="item.id" sweeps />
      <InspectorSection title="Sweep">
        <FactList
          :facts="[
            ['Points done', `${formatCount(count('done'))} of ${formatCount(item.points.length)}`],
            count('failed') > 0 && ['Failed', formatCount(count('failed'))],
            ['Method', item.settings ? METHOD_GUIDE[item.settings.method].title : 'Theory alone'],
            item.settings && ['Events a point', formatCount(item.settings.events)],
            ...sharedFacts,
          ]"
        />
      </InspectorSection>
      <TableExport :item />
      <CommandLine :command="item.command" />
    </template>
  </ItemFrame>
</template>
