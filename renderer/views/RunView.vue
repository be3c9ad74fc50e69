<script setup lang="ts">
import { ref } from 'vue';
import { withUnit } from '../../core/analyses/index.ts';
import { formatCount, formatNumber } from '../../core/format.ts';
import { METHOD_GUIDE, takes } from '../../core/sampling/index.ts';
import type { Display, RunView } from '../../main/api/types.ts';
import CommandLine from '../components/CommandLine.vue';
import FactList from '../components/FactList.vue';
import TableExport from '../components/figure/TableExport.vue';
import FieldGroup from '../components/form/FieldGroup.vue';
import NumberField from '../components/form/NumberField.vue';
import ApproximationList from '../components/model/ApproximationList.vue';
import OverlayPicker from '../components/model/OverlayPicker.vue';
import StudyPanes from '../components/model/StudyPanes.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import ResumeButton from '../components/shell/ResumeButton.vue';
import { useAttempt } from '../composables/attempt.ts';
import { useDraft } from '../composables/draft.ts';
import { useOverlays } from '../composables/remembered.ts';
import { modelFacts, samplerFacts } from '../facts.ts';
import { call } from '../host.ts';
import { useProject } from '../stores/project.ts';

const { item } = defineProps<{ item: RunView & { display: Display } }>();
const project = useProject();
const display = useDraft(() => item, 'display');
const overlays = useOverlays(item.id);
const total = ref<number>();
const { busy, problem, attempt } = useAttempt();

async function extend(): Promise<void> {
  await call('extendRun', { id: item.id, events: total.value ?? 10 * item.plan.events });
  total.value = undefined;
  await project.refresh();
}
</script>

<template>
  <ItemFrame :item>
    <template #actions>
      <button v-if="item.parentId" @click="project.selected = item.parentId">‹ Back to the sweep</button>
      <ResumeButton :item />
    </template>
    <StudyPanes :spec="item.spec" :owner="item.id" :run="item" :overlays :display>No events yet.</StudyPanes>
    <template #inspector>
      <InspectorSection title="Run">
        <FactList
          :facts="[
            ['Method', METHOD_GUIDE[item.plan.method].title],
            ['Events asked for', formatCount(item.plan.events)],
            takes(item.plan.method, 'dt') && [
              'Time step $Δt$',
              withUnit(formatNumber(item.plan.dt), item.spec.timeUnit),
            ],
            takes(item.plan.method, 'walls') && [
              'Wall rule',
              item.plan.walls,
              'Corrected walls allow for crossings between steps',
            ],
            item.plan.maxDuration !== undefined && ['Maximum duration', formatNumber(item.plan.maxDuration)],
            ['Seed', String(item.plan.seed), 'The same seed gives the same durations'],
            ['Processor time', `${formatNumber(item.seconds, 2)} s`],
            ...(item.result ? samplerFacts(item.result, item.spec.timeUnit) : []),
          ]"
        />
        <FieldGroup v-if="!item.parentId" :problem>
          <div class="pair">
            <NumberField
              v-model="total"
              name="events"
              whole
              label="More events, in all"
              :placeholder="formatCount(10 * item.plan.events)"
            />
            <button class="extend" :disabled="busy" @click="attempt(extend)">Extend</button>
          </div>
        </FieldGroup>
      </InspectorSection>
      <InspectorSection title="Model, as simulated"><FactList :facts="modelFacts(item.spec)" /></InspectorSection>
      <TableExport :item />
      <CommandLine :command="item.command" />
      <OverlayPicker v-model="overlays" :own="item.id" />
      <ApproximationList v-model="display" :spec="item.spec" />
    </template>
  </ItemFrame>
</template>

<style scoped>
.extend {
  margin-top: 19px;
}
</style>
