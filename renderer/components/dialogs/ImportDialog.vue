<script setup lang="ts">
import { computed, nextTick, ref, shallowRef, watch } from 'vue';
import type { ImportRequest } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call, upload } from '../../host.ts';
import { useDrafts } from '../../stores/drafts.ts';
import { useProject } from '../../stores/project.ts';
import FilePicker from '../data/FilePicker.vue';
import FilePreview from '../data/FilePreview.vue';
import ImportFields from '../data/ImportFields.vue';
import FieldGroup from '../form/FieldGroup.vue';
import SelectField from '../form/SelectField.vue';
import CommandButton from '../shell/CommandButton.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ file?: File; modelId?: number }>();
const emit = defineEmits<{ close: [] }>();
const project = useProject();
const MARKS = [
  [undefined, 'As the file suggests'],
  ['point', 'Point'],
  ['comma', 'Comma'],
] as const;

const sent = shallowRef<{ upload?: string; path?: string; source: string }>();
const progress = ref<number>();
const decimal = ref<'point' | 'comma'>();
const request = ref<Partial<ImportRequest>>({});
const { busy, problem, attempt } = useAttempt();

const chosen = computed(() => sent.value && { ...sent.value, decimal: decimal.value });
const { value: preview, problem: unreadable } = useLatest(
  () => {
    const { kind, column, xColumn, yColumn, frameTime, period } = request.value;
    return chosen.value && { file: chosen.value, choice: { kind, column, xColumn, yColumn, frameTime, period } };
  },
  (input) => call('previewFile', input),
);
const reading = computed(() =>
  sent.value && !unreadable.value && typeof preview.value?.reading === 'object' ? preview.value.reading : undefined,
);

function begin(): void {
  sent.value = undefined;
  preview.value = undefined;
  decimal.value = undefined;
  request.value = {
    kind: props.modelId ? 'diffusion' : undefined,
    modelId: props.modelId ?? project.ofKind('model').at(-1)?.id,
  };
}

function takeFile(file: File | undefined): void {
  if (!file) return;
  begin();
  void attempt(async () => {
    const id = await upload(file, (share) => (progress.value = share)).finally(() => (progress.value = undefined));
    sent.value = { upload: id, source: file.name };
  });
}

async function takePath(path: string): Promise<void> {
  begin();
  // The same path must be read again, since the file may have changed.
  await nextTick();
  sent.value = { path, source: path.split(/[\\/]/).findLast(Boolean) ?? path };
}

watch(() => props.file, takeFile, { immediate: true });
watch(request, () => (problem.value = undefined), { deep: true });

async function finish(): Promise<void> {
  if (!chosen.value || !preview.value) return;
  const input = { file: chosen.value, request: { ...request.value, kind: preview.value.kind } };
  const { kind, modelId } = input.request;
  const send = (): Promise<number> => project.watching(call('importFile', input));
  if (kind === 'diffusion' && modelId) await project.show(await useDrafts().recording(modelId, 'spec', send));
  else await project.showNew(await send());
  emit('close');
}
</script>

<template>
  <ModalDialog title="Import data" :width="sent ? 980 : 520" @close="emit('close')">
    <div class="stack">
      <FilePicker :source="sent?.source" @file="takeFile" @path="takePath" />
      <progress v-if="progress !== undefined" :value="progress" aria-label="Loading the file" />
      <p v-if="!sent && problem" class="problem" role="alert">{{ problem.message }}</p>
      <div v-if="sent" class="columns">
        <FilePreview v-if="preview && !unreadable" :preview />
        <p v-else :class="unreadable ? 'problem' : 'hint'" role="status">{{ unreadable?.message ?? 'Reading…' }}</p>
        <FieldGroup class="scroll" :problem>
          <ImportFields v-if="preview && !unreadable" v-model="request" :preview />
          <SelectField
            v-if="preview?.isText || decimal || unreadable?.field === 'decimal'"
            v-model="decimal"
            label="Decimal mark"
            :options="MARKS"
          />
          <template #actions>
            <span class="grow" />
            <progress
              v-if="busy"
              :value="project.jobs.find((job) => !job.items.length)?.share"
              aria-label="Importing"
            />
            <CommandButton command="go" :disabled="busy || !reading" @press="attempt(finish)">Import</CommandButton>
          </template>
        </FieldGroup>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: min(520px, 72vh) / minmax(0, 1fr) 270px;
  gap: 16px;
}
progress {
  width: 100%;
}
</style>
