<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { ImportRequest } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call, upload } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import FilePreview from '../data/FilePreview.vue';
import ImportFields from '../data/ImportFields.vue';
import FieldGroup from '../form/FieldGroup.vue';
import SelectField from '../form/SelectField.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ file?: File; modelId?: number }>();
const emit = defineEmits<{ close: [] }>();
const project = useProject();
const MARKS = [
  [undefined, 'As the file suggests'],
  ['point', 'Point'],
  ['comma', 'Comma'],
] as const;

const sent = shallowRef<{ upload: string; source: string }>();
const progress = ref<number>();
const decimal = ref<'point' | 'comma'>();
const request = ref<Partial<ImportRequest>>({});
const { busy, problem, attempt } = useAttempt();

const chosen = computed(() => sent.value && { ...sent.value, decimal: decimal.value });
const { value: preview, problem: unreadable } = useLatest(
  () => {
    const { kind, column, xColumn, frameTime, period } = request.value;
    return chosen.value && { file: chosen.value, choice: { kind, column, xColumn, frameTime, period } };
  },
  (input) => call('previewFile', input),
);
const reading = computed(() =>
  sent.value && !unreadable.value && typeof preview.value?.reading === 'object' ? preview.value.reading : undefined,
);

function take(file: File | undefined): void {
  if (!file) return;
  [sent.value, preview.value, decimal.value] = [undefined, undefined, undefined];
  request.value = {
    kind: props.modelId ? 'diffusion' : undefined,
    modelId: props.modelId ?? project.ofKind('model').at(-1)?.id,
  };
  void attempt(async () => {
    const id = await upload(file, (share) => (progress.value = share)).finally(() => (progress.value = undefined));
    sent.value = { upload: id, source: file.name };
  });
}
watch(() => props.file, take, { immediate: true });
watch(request, () => (problem.value = undefined), { deep: true });

async function finish(): Promise<void> {
  if (!chosen.value || !preview.value) return;
  await project.saveDrafts();
  await project.show(
    await project.watching(
      call('importFile', { file: chosen.value, request: { ...request.value, kind: preview.value.kind } }),
    ),
  );
  emit('close');
}
</script>

<template>
  <ModalDialog title="Import data" :width="sent ? 980 : 520" @close="emit('close')">
    <div class="stack">
      <label class="row picker" :class="{ empty: !sent }">
        <strong class="clipped">{{ sent?.source ?? 'Choose a file, drop one here, or paste a table' }}</strong>
        <span v-if="!sent" class="hint"
          >A free-energy profile, a table of D(x), a trajectory or a list of durations: PLUMED, GROMACS, WHAM, Colvars,
          AMBER, CSV or .xlsx.</span
        >
        <input type="file" aria-label="File to import" @change="take(($event.target as HTMLInputElement).files?.[0])" />
      </label>
      <progress v-if="progress !== undefined" :value="progress" aria-label="Loading the file" />
      <p v-if="!sent && problem" class="problem" role="alert">{{ problem.message }}</p>
      <div v-if="sent" class="columns">
        <FilePreview v-if="preview && !unreadable" :preview />
        <p v-else :class="unreadable ? 'problem' : 'hint'" role="status">{{ unreadable?.message ?? 'Reading…' }}</p>
        <FieldGroup class="scroll" :problem>
          <ImportFields v-if="preview && !unreadable" v-model="request" :preview />
          <SelectField v-model="decimal" label="Decimal mark" :options="MARKS" />
          <template #actions>
            <span class="grow" />
            <progress
              v-if="busy"
              :value="project.jobs.find((job) => !job.items.length)?.share"
              aria-label="Importing"
            />
            <button class="primary" :disabled="busy || !reading" @click="attempt(finish)">Import</button>
          </template>
        </FieldGroup>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.picker {
  justify-content: space-between;
}
.picker.empty {
  flex-direction: column;
  gap: 10px;
  padding: 32px;
  text-align: center;
  border: 1px dashed var(--edge);
  border-radius: 8px;
}
.picker input[type='file'] {
  flex: none;
  width: 96px;
  padding: 0;
  border: 0;
  color: transparent;
  background: none;
}
.columns {
  display: grid;
  grid-template: min(520px, 72vh) / minmax(0, 1fr) 270px;
  gap: 16px;
}
progress {
  width: 100%;
}
</style>
