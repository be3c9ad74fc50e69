<script setup lang="ts">
import { computed, ref } from 'vue';
import { checkFacts, noiseFacts, withUnit } from '../../core/analyses/index.ts';
import { formatCount, formatNumber, formatWithError } from '../../core/format.ts';
import type { TraceView } from '../../main/api/types.ts';
import InferForm from '../components/analysis/InferForm.vue';
import FitForm from '../components/data/FitForm.vue';
import FactList from '../components/FactList.vue';
import ChoiceButtons from '../components/form/ChoiceButtons.vue';
import FieldGroup from '../components/form/FieldGroup.vue';
import NumberField from '../components/form/NumberField.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { useProceed } from '../composables/attempt.ts';
import { useDraft } from '../composables/draft.ts';
import type { Fact } from '../facts.ts';
import { download } from '../download.ts';
import { call } from '../host.ts';
import { useProject } from '../stores/project.ts';

const { item } = defineProps<{ item: TraceView }>();
const { id, timeUnit } = item;
const project = useProject();
const proceed = useProceed();
const walls = useDraft(() => item, 'walls');
const VIEWS = [
  ['histogram', 'Histogram'],
  ['profile', 'Free energy'],
] as const;
const view = ref<'histogram' | 'profile'>('histogram');

/** A long trace is shown a stretch at a time, each with a few dozen events. */
const EVENTS_IN_VIEW = 30;
const stretches = Math.ceil(item.report.events / EVENTS_IN_VIEW);
const stretch = ref(stretches > 1 ? 0 : undefined);
const span = computed((): [number, number] | undefined => {
  const length = (item.report.frames * item.frameTime) / stretches;
  return stretch.value === undefined ? undefined : [stretch.value * length, (stretch.value + 1) * length];
});
const time = (value: number): string => withUnit(formatNumber(value), timeUnit);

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
    <div class="upper">
      <PlotPane :plot="{ kind: 'data', data: id, view, walls }" title="Positions" linear draggable @wall="move">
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
                    withUnit(formatWithError(item.report.mean, item.report.meanError), timeUnit),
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
      class="ruled"
      :plot="{ kind: 'data', data: id, view: 'values', walls, span }"
      title="Trace"
      linear
      draggable
      @wall="move"
    >
      <template v-if="stretches > 1" #default>
        <button
          class="plain"
          :aria-pressed="stretch === undefined"
          @click="stretch = stretch === undefined ? 0 : undefined"
        >
          Whole trace
        </button>
        <button class="plain" :disabled="!stretch" @click="stretch = (stretch ?? 0) - 1">‹ Earlier</button>
        <button
          class="plain"
          :disabled="stretch === undefined || stretch === stretches - 1"
          @click="stretch = (stretch ?? 0) + 1"
        >
          Later ›
        </button>
      </template>
    </PlotPane>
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
      <InferForm :id :walls="item.walls" :events="item.report.events" :length-unit="item.lengthUnit" :time-unit />
      <FitForm :id :walls="item.walls" trace />
      <InspectorSection title="Trace">
        <FactList
          :facts="[
            ['Frames', formatCount(item.report.frames)],
            ['Frame time', time(item.frameTime)],
            ['Segments', formatCount(item.report.segments), 'Stretches between restarts; no event spans two'],
            [
              'Forward, backward',
              `${formatCount(item.report.forward.events)}, ${formatCount(item.report.backward.events)}`,
            ],
            [
              'Mean wait, forward',
              time(item.report.forward.meanWait),
              'From the end of one event to the start of the next',
            ],
            ['Mean wait, backward', time(item.report.backward.meanWait)],
          ]"
        />
      </InspectorSection>
    </template>
  </ItemFrame>
</template>
