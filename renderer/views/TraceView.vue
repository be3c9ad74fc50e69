<script setup lang="ts">
import { computed } from 'vue';
import { checkFacts, noiseFacts, withUnit } from '../../core/analyses/index.ts';
import { smoothingWidth } from '../../core/data/index.ts';
import type { DataPlot } from '../../core/figures/index.ts';
import { formatCount, formatNumber, formatWithError } from '../../core/format.ts';
import type { TraceView } from '../../main/api/types.ts';
import InferForm, { type Times } from '../components/analysis/InferForm.vue';
import FitForm from '../components/data/FitForm.vue';
import TraceFacts from '../components/data/TraceFacts.vue';
import TracePager from '../components/data/TracePager.vue';
import FactList from '../components/FactList.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import FieldGroup from '../components/form/FieldGroup.vue';
import NumberField from '../components/form/NumberField.vue';
import SelectField from '../components/form/SelectField.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import type { Span } from '../components/plot/view.ts';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { useProceed } from '../composables/attempt.ts';
import { useDraft } from '../composables/draft.ts';
import { useRemembered } from '../composables/remembered.ts';
import { useTraceTimes } from '../composables/trace-times.ts';
import type { Fact } from '../facts.ts';
import { download } from '../download.ts';
import { call } from '../host.ts';
import { useProject } from '../stores/project.ts';

const { item } = defineProps<{ item: TraceView }>();
const { id } = item;
const project = useProject();
const proceed = useProceed();
const walls = useDraft(() => item, 'walls');
const VIEWS = [
  ['histogram', 'Histogram'],
  ['profile', 'Free energy'],
  ['spectrum', 'Spectrum'],
] as const;
const EVENTS_IN_VIEW = 30;
/** The running mean starts wide enough to bring white noise down to this share of the walls' distance. */
const NOISE_LEFT = 0.05;

const view = useRemembered<(typeof VIEWS)[number][0]>(id, 'view', 'histogram');
const quietening = (item.report.noise.sd / (NOISE_LEFT * (item.walls[1] - item.walls[0]))) ** 2;
const widest = Math.ceil(item.report.frames / 10);
const typedWidth = useRemembered<number | undefined>(id, 'smoothing', smoothingWidth(Math.min(quietening, widest)));
const smoothing = computed(() => smoothingWidth(Math.max(1, typedWidth.value ?? 1)));

const length = computed(() => (item.report.frames - 1) * item.frameTime);
const firstPage = computed((): Span | undefined => {
  const pages = Math.ceil(item.report.events / EVENTS_IN_VIEW);
  return pages > 1 ? [0, length.value / pages] : undefined;
});
// Where noise makes the events, a few dozen of them show nothing of the molecule.
const span = useTraceTimes(id, 'span', () => item.frameTime, smoothing.value > 1 ? undefined : firstPage.value);
const times = useTraceTimes<Times>(id, 'stretch', () => item.frameTime, [undefined, undefined]);
const stretch = computed((): Span | undefined => {
  const [start = 0, end = item.report.frames * item.frameTime] = times.value;
  return times.value.some((time) => time !== undefined) ? [start, end] : undefined;
});
const shown = computed((): Omit<DataPlot, 'view'> => ({
  kind: 'data',
  data: id,
  walls: walls.value,
  stretch: stretch.value,
  smoothing: smoothing.value,
}));

const others = computed((): [number, string][] => [
  [0, 'None'],
  ...project.ofKind('trace').flatMap((other): [number, string][] => (other.id === id ? [] : [[other.id, other.name]])),
]);
const second = useRemembered(id, 'second trace', 0);

function move(which: 'from' | 'to', position: number | undefined): void {
  if (position !== undefined) walls.value = which === 'from' ? [position, walls.value[1]] : [walls.value[0], position];
}

const saveDurations = (): Promise<void> =>
  proceed(async () => download('durations.txt', new Blob([await call('durationsText', { id })])));
const makeModel = (): Promise<void> => proceed(async () => project.showNew(await call('modelFromTrace', { id })));
</script>

<template>
  <ItemFrame :item>
    <template #actions>
      <button @click="saveDurations">Save durations</button>
      <button title="U = −ln P(x), for an unbiased trace" @click="makeModel">Make a model</button>
    </template>
    <div class="upper" :class="{ low: project.find(second) }">
      <PlotPane
        :plot="{ ...shown, view }"
        :title="view === 'spectrum' ? 'Spectrum' : 'Positions'"
        linear
        draggable
        @wall="move"
      >
        <ChoiceButtons v-model="view" label="View" :options="VIEWS" />
      </PlotPane>
      <section class="readout stack" aria-label="Results" tabindex="0">
        <FactList
          :facts="[
            ['Events', formatCount(item.report.events), 'Crossings from one wall to the other, in both directions'],
            ...(item.report.events > 1
              ? [
                  [
                    'Mean, raw',
                    withUnit(formatWithError(item.report.mean, item.report.meanError), item.timeUnit),
                    'In whole frames, before any correction',
                  ] as Fact,
                  ['Frames an event', formatNumber(item.report.framesPerEvent, 3)] as Fact,
                  ...checkFacts(item.report.checks),
                ]
              : []),
            ...noiseFacts(item.report.noise, item.lengthUnit),
          ]"
        />
        <p v-for="warning in item.report.warnings" :key="warning" class="warning" role="status">{{ warning }}</p>
      </section>
    </div>
    <PlotPane
      v-model:span="span"
      class="ruled"
      :plot="{ ...shown, view: 'values' }"
      title="Trace"
      linear
      draggable
      selectable
      @wall="move"
      @select="times = $event"
    >
      <TracePager v-model="span" :length :first="firstPage" />
    </PlotPane>
    <PlotPane
      v-if="project.find(second)"
      :key="second"
      v-model:span="span"
      class="ruled"
      :plot="{ kind: 'data', data: second, view: 'values', stretch, smoothing }"
      :title="project.quoted(second)"
      linear
    />
    <template #inspector>
      <InspectorSection title="Walls">
        <FieldGroup :problem="walls[0] === walls[1] ? { message: 'The walls are equal. Move them apart.' } : undefined">
          <div class="pair">
            <NumberField
              :model-value="walls[0]"
              label="From the wall at"
              required
              @update:model-value="move('from', $event)"
            />
            <NumberField
              :model-value="walls[1]"
              label="To the wall at"
              required
              @update:model-value="move('to', $event)"
            />
          </div>
        </FieldGroup>
      </InspectorSection>
      <InspectorSection title="Display">
        <div class="pair">
          <NumberField
            v-model="typedWidth"
            whole
            label="Running mean, frames"
            placeholder="none"
            :hint="
              smoothing > 1 ? `Over ${withUnit(formatNumber(smoothing * item.frameTime), item.timeUnit)}` : undefined
            "
          />
          <input
            class="width"
            type="range"
            aria-label="Running mean slider"
            :aria-valuetext="`${smoothing} frames`"
            min="0"
            :max="Math.log(widest)"
            step="0.1"
            :value="Math.log(smoothing)"
            @input="typedWidth = smoothingWidth(Math.exp(($event.target as HTMLInputElement).valueAsNumber))"
          />
        </div>
        <SelectField
          v-if="others.length > 1"
          v-model="second"
          label="Another trace, on the same time axis"
          :options="others"
        />
      </InspectorSection>
      <InferForm v-model:times="times" :item />
      <FitForm :id :walls="item.walls" trace />
      <TraceFacts :item />
    </template>
  </ItemFrame>
</template>

<style scoped>
.upper {
  flex: 0 1 max(290px, 38%);
}
.upper.low {
  flex-basis: max(230px, 28%);
}
.width {
  min-width: 0;
  margin: 24px 0 0;
}
</style>
