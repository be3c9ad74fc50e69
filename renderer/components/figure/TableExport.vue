<!-- Saves a run's durations or a sweep's table. -->
<script setup lang="ts">
import { ref } from 'vue';
import type { InputOf, Item } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { download } from '../../download.ts';
import { call } from '../../host.ts';
import FieldGroup from '../form/FieldGroup.vue';
import InspectorSection from '../shell/InspectorSection.vue';
import { fileStem } from './file-name.ts';

type Format = InputOf<'exportTable'>['format'];

const props = defineProps<{ item: Item }>();
const isRun = props.item.kind === 'run';
const what = isRun ? 'durations' : 'table';
const formats: [Format, string, string][] = [
  ['csv', 'CSV', 'With units and provenance'],
  isRun ? ['txt', 'text', 'The numbers alone, one to a line'] : ['json', 'JSON', 'With units and provenance'],
];
const { busy, problem, attempt } = useAttempt();
const status = ref('');

async function save(format: Format): Promise<void> {
  const { id, name, status: progress } = props.item;
  const parts: Blob[] = [];
  status.value = '';
  for (let more = true; more;) {
    const reply = await call('exportTable', { id, format, part: parts.length });
    parts.push(new Blob([reply.text]));
    more = reply.more;
  }
  if (!(await download(`${fileStem(name)}-${what}.${format}`, new Blob(parts)))) return;
  status.value = `Exported the ${what}${progress === 'done' ? '' : ', as far as computed'}.`;
}
</script>

<template>
  <InspectorSection title="Export">
    <FieldGroup :problem>
      <div class="row wrap">
        <button
          v-for="[format, name, title] in formats"
          :key="format"
          :title
          :disabled="busy"
          @click="attempt(() => save(format))"
        >
          {{ isRun ? 'Durations' : 'Table' }} as {{ name }}
        </button>
      </div>
      <p v-if="busy || status" class="hint" role="status">{{ busy ? 'Exporting…' : status }}</p>
    </FieldGroup>
  </InspectorSection>
</template>
