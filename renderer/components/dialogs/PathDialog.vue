<!-- Chooses a project or a folder on the host's machine, where there is no native dialog. -->
<script setup lang="ts">
import { ref, watch } from 'vue';
import { counted } from '../../../core/format.ts';
import type { Listing } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import type { PathRequest } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import TextField from '../form/TextField.vue';
import CommandButton from '../shell/CommandButton.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ request: PathRequest }>();
const emit = defineEmits<{ close: [] }>();
const WORDS: Record<PathRequest['purpose'], [title: string, button: string, suggestion: string]> = {
  open: ['Open a project', 'Open', ''],
  new: ['New project', 'Create', 'Untitled.rhob'],
  copy: ['Save a copy', 'Save', 'Copy.rhob'],
  cluster: ['A new folder for the cluster job', 'Export', 'cluster-job'],
  data: ['A data file on the computer that runs Rhob', 'Choose', ''],
  shards: ['The folder that holds the shards', 'Merge', ''],
};
const [title, button, suggestion] = WORDS[props.request.purpose];

const folder = ref(useProject().state?.folder ?? '.');
const path = ref<string | undefined>('');
const { value: listing, problem: unreadable } = useLatest(
  () => folder.value,
  (wanted) => call('browse', { path: wanted, files: props.request.purpose === 'data' ? 'data' : undefined }),
);
const { busy, problem, attempt } = useAttempt();
watch(listing, (now, before) => (before || !path.value) && (path.value = (now?.folder ?? '') + suggestion));

function choose({ name, isFolder }: Listing['entries'][0]): void {
  (isFolder ? folder : path).value = (listing.value?.folder ?? '') + name;
}

function submit(): Promise<void> {
  return attempt(async () => {
    await props.request.use(path.value ?? '');
    emit('close');
  });
}
</script>

<template>
  <ModalDialog :title :width="560" @close="emit('close')">
    <form @submit.prevent="submit">
      <FieldGroup :problem="problem ?? unreadable">
        <TextField v-model="path" name="path" label="Path" code />
        <ul v-if="listing" class="scroll" aria-label="Folder">
          <li><button type="button" class="plain" @click="folder = listing.parent">↑ Up one folder</button></li>
          <li v-for="entry in listing.entries" :key="entry.name">
            <button
              type="button"
              class="plain clipped"
              :aria-current="path === listing.folder + entry.name"
              @click="choose(entry)"
              @dblclick="['open', 'data'].includes(request.purpose) && !entry.isFolder && submit()"
            >
              {{ entry.name }}{{ entry.isFolder ? '/' : '' }}
            </button>
          </li>
        </ul>
        <p v-if="listing?.omitted" class="hint">
          {{ counted(listing.omitted, 'more file') }} not listed. Type the path.
        </p>
        <template #actions>
          <div class="row">
            <span class="grow" /><CommandButton command="go" :disabled="busy" @press="submit">{{
              button
            }}</CommandButton>
          </div>
        </template>
      </FieldGroup>
    </form>
  </ModalDialog>
</template>

<style scoped>
ul {
  height: 260px;
  padding: 3px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
li button {
  width: 100%;
  text-align: left;
}
</style>
