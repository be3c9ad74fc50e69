<!-- A landscape's answer, its grade and the next step. The numbers follow the walls, with no new fit. -->
<script setup lang="ts">
import { computed } from 'vue';
import { headed } from '../../../core/analyses/index.ts';
import type { InferenceView } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import ReportFacts from './ReportFacts.vue';

const { item, movable } = defineProps<{ item: InferenceView; movable: boolean }>();
const walls = defineModel<[number, number]>('walls', { required: true });
const { id, report, result, lengthUnit } = item;
const { trust } = report;
const project = useProject();
const { busy, problem: failure, attempt } = useAttempt();
const MARKS = { good: '✓', rough: '≈', poor: '✕', unknown: '?' };

const isMoved = computed(() => walls.value[0] !== result.from || walls.value[1] !== result.to);
const { value: moved, problem } = useLatest(
  () => (isMoved.value ? walls.value : undefined),
  (asked) => call('estimatesAtWalls', { id, walls: asked }),
);
const facts = computed(() => (isMoved.value && moved.value) || report.estimates);

function setWall(index: number, position: number | undefined): void {
  if (position !== undefined) walls.value = index ? [walls.value[0], position] : [position, walls.value[1]];
}

function putBack(): void {
  walls.value = [result.from, result.to];
}

async function keep(): Promise<void> {
  const made = await call('keepAtWalls', { id, walls: walls.value });
  putBack();
  await project.showNew(made);
}
</script>

<template>
  <ReportFacts class="result" :class="{ stale: problem }" :facts />
  <p class="hint">{{ report.intervals }}</p>
  <p v-if="isMoved" class="warning" role="status">
    These are for the moved walls. The grade, the tables and the other plots are still for the stored ones.
  </p>
  <div v-else-if="trust" class="stack trust" role="status">
    <p>
      <strong :class="trust.quotable ? trust.grade : 'poor'">
        {{ trust.quotable ? `${MARKS[trust.grade]} Grade: ${trust.grade}` : `✕ Do not quote (grade: ${trust.grade})` }}
      </strong>
    </p>
    <p v-if="trust.quotable" class="hint">{{ trust.meaning }}</p>
    <p v-if="trust.reason" class="warning">{{ trust.reason }}</p>
    <p v-if="trust.next"><strong>Next:</strong> {{ trust.next.action }}.</p>
  </div>
  <FieldGroup v-if="movable" :problem="problem ?? failure">
    <div class="pair">
      <NumberField
        v-for="(label, index) in ['From', 'To']"
        :key="label"
        :model-value="walls[index]"
        :name="label.toLowerCase()"
        :label="headed(`${label} the wall at`, lengthUnit)"
        required
        @update:model-value="setWall(index, $event)"
      />
    </div>
    <template v-if="isMoved" #actions>
      <button :disabled="busy || !!problem" title="Counts again, and keeps it as a new result" @click="attempt(keep)">
        {{ busy ? 'Counting…' : 'Keep these walls' }}
      </button>
      <button @click="putBack">Put back</button>
    </template>
  </FieldGroup>
</template>

<style scoped>
.result,
strong {
  font-weight: 600;
}
.stale {
  opacity: 0.45;
}
.trust {
  gap: 4px;
}
.good {
  color: var(--good);
}
.rough,
.unknown {
  color: var(--warn);
}
.poor {
  color: var(--bad);
}
</style>
