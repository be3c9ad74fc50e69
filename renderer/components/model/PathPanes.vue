<script setup lang="ts">
import { computed, ref } from 'vue';
import { dynamicsKind, type ModelSpec } from '../../../core/model/index.ts';
import { METHOD_GUIDE } from '../../../core/sampling/index.ts';
import type { RunView } from '../../../main/api/types.ts';
import NumberField from '../form/NumberField.vue';
import PlotPane from '../plot/PlotPane.vue';

const props = defineProps<{ spec: ModelSpec; owner?: number; run?: RunView }>();
const duration = ref<number>();
/** The event that is zoomed in on, if any. */
const event = ref<number>();
const kind = computed(() => dynamicsKind(props.spec));
const source = computed(() => props.run?.id ?? props.spec);
</script>

<template>
  <div class="panes grow">
    <PlotPane v-if="kind === 'plane'" :plot="{ kind: 'model', source, view: 'surface' }" title="Map" :owner linear />
    <PlotPane
      v-if="run && METHOD_GUIDE[run.plan.method].longTrajectory"
      :plot="{ kind: 'paths', source, view: 'trajectory' }"
      title="Trajectory"
      linear
      @open="event = $event"
    />
    <PlotPane
      v-if="event !== undefined && run"
      :plot="{ kind: 'paths', source, view: 'event', event }"
      title="One event"
      linear
    >
      <button class="plain" @click="event = undefined">‹ All paths</button>
      <button class="plain" :disabled="event === 0" @click="event--">Previous</button>
      <span>Event {{ event + 1 }}</span>
      <button class="plain" @click="event++">Next</button>
    </PlotPane>
    <PlotPane
      v-else-if="run || kind === 'overdamped'"
      :plot="{ kind: 'paths', source, view: 'bundle', duration }"
      title="Transition paths"
      :owner
      linear
    >
      <NumberField
        v-if="kind === 'overdamped'"
        v-model="duration"
        class="inline"
        label="Duration of the optimal path"
        placeholder="the mean"
      />
      <h2 v-else>Transition paths</h2>
      <button v-if="run" class="plain" @click="event = 0">One event</button>
    </PlotPane>
    <p
      v-if="kind === 'overdamped' || !run"
      class="hint about"
      :class="{ alone: kind === 'memory' || kind === 'inertia' }"
    >
      {{ kind === 'overdamped' ? 'The optimal path is the most probable one of its duration.' : '' }}
      {{ run ? '' : 'Run a simulation to see sampled paths.' }}
    </p>
  </div>
</template>

<style scoped>
.panes {
  display: flex;
  flex-direction: column;
}
h2 {
  padding-left: 4px;
  font-size: 13px;
}
.alone {
  margin: auto;
  font-size: 13px;
}
.field.inline {
  flex-direction: row;
  align-items: center;
  gap: 8px;
  padding-left: 4px;
}
.inline :deep(input) {
  width: 90px;
}
.about {
  padding: 0 14px 6px;
}
</style>
