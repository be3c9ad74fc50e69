<!-- Chooses the file to import: by its path where the host can open it, or else to be uploaded. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { useDialogs } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import CommandButton from '../shell/CommandButton.vue';

defineProps<{ source?: string }>();
const emit = defineEmits<{ file: [file: File]; path: [path: string] }>();
const dialogs = useDialogs();
const project = useProject();
const input = useTemplateRef('input');
const native = computed(() => project.state?.nativeDialogs);

function choosePath(): void {
  dialogs.withPath('data', async (path) => emit('path', path));
}

function takeFile(): void {
  const file = input.value?.files?.[0];
  if (!input.value || !file) return;
  emit('file', file);
  // So that the same file can be chosen again, after it has changed.
  input.value.value = '';
}
</script>

<template>
  <div class="row picker" :class="{ empty: !source }">
    <strong class="clipped">{{ source ?? 'Choose a file, drop one here, or paste a table' }}</strong>
    <span v-if="!source" class="hint">
      A free-energy profile or surface, a table of D(x), a trajectory or a list of durations: PLUMED, GROMACS, WHAM,
      Colvars, AMBER, LAMMPS, CSV, Excel, NumPy, MATLAB, HDF5, NetCDF, TDMS or Igor, also gzipped.
    </span>
    <div class="row">
      <CommandButton :command="source ? undefined : 'go'" @press="native ? choosePath() : input?.click()">
        {{ source ? 'Another file…' : 'Choose a file…' }}
      </CommandButton>
      <button v-if="!native" title="A file on the computer that runs Rhob needs no upload" @click="choosePath">
        By path…
      </button>
    </div>
    <span v-if="!source && !native" class="hint"
      >A large file opens at once by its path on the computer that runs Rhob.</span
    >
    <input ref="input" type="file" aria-label="File to import" hidden @change="takeFile" />
  </div>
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
</style>
