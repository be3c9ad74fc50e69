<!-- A trace's frame time and units, which can be corrected, and what follows from them. -->
<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../../../core/analyses/index.ts';
import { formatCount, formatNumber } from '../../../core/format.ts';
import type { TraceView } from '../../../main/api/types.ts';
import { useDraft } from '../../composables/draft.ts';
import type { Fact } from '../../facts.ts';
import FactList from '../FactList.vue';
import FrameTimeField from '../form/FrameTimeField.vue';
import UnitField from '../form/UnitField.vue';
import InspectorSection from '../shell/InspectorSection.vue';

const { item } = defineProps<{ item: TraceView }>();
const calibration = useDraft(() => item, 'calibration');
const change = (part: Partial<TraceView['calibration']>): void =>
  void (calibration.value = { ...calibration.value, ...part });

const facts = computed((): Fact[] => {
  const { frames, segments, forward, backward } = item.report;
  const time = (value: number): string => withUnit(formatNumber(value), item.timeUnit);
  return [
    ['Frames', formatCount(frames)],
    ['Length', time(frames * item.frameTime)],
    ['Segments', formatCount(segments), 'Stretches between restarts; no event spans two'],
    ['Forward, backward', `${formatCount(forward.events)}, ${formatCount(backward.events)}`],
    ['Mean wait, forward', time(forward.meanWait), 'From the end of one event to the start of the next'],
    ['Mean wait, backward', time(backward.meanWait)],
  ];
});
</script>

<template>
  <InspectorSection title="Recording">
    <FrameTimeField :frame-time="calibration.frameTime" :time-unit="calibration.timeUnit" required @change="change" />
    <div class="pair">
      <UnitField
        v-for="[key, label, dimension] in [
          ['timeUnit', 'Time unit', 'time'],
          ['lengthUnit', 'Length unit', 'length'],
        ] as const"
        :key
        :model-value="calibration[key]"
        :label
        :dimension
        blank="none"
        @update:model-value="change({ [key]: $event })"
      />
    </div>
    <p class="hint">A unit names the numbers as they are typed or stored. Results already made stay as they are.</p>
    <FactList :facts />
  </InspectorSection>
</template>
