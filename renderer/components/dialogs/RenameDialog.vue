<script setup lang="ts">
import { ref } from 'vue';
import { useAttempt } from '../../composables/attempt.ts';
import { call } from '../../host.ts';
import { useHistory } from '../../stores/history.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import TextField from '../form/TextField.vue';
import CommandButton from '../shell/CommandButton.vue';
import ModalDialog from './ModalDialog.vue';

const emit = defineEmits<{ close: [] }>();
const project = useProject();
const history = useHistory();
const before = project.state?.name ?? '';
const typed = ref<string | undefined>(before);
const { busy, problem, attempt } = useAttempt();

const rename = (name: string): Promise<void> => call('renameProject', { name }).then(project.refresh);

async function finish(): Promise<void> {
  const after = typed.value ?? '';
  if (after !== before) {
    await rename(after);
    history.record({ label: 'the renaming of the project', undo: () => rename(before), redo: () => rename(after) });
  }
  emit('close');
}
</script>

<template>
  <ModalDialog title="Rename the project" :width="420" @close="emit('close')">
    <form @submit.prevent="attempt(finish)">
      <FieldGroup :problem>
        <TextField
          v-model="typed"
          name="name"
          label="Project’s name"
          hint="The file takes this name, and stays in its folder."
        />
        <template #actions>
          <div class="row">
            <span class="grow" /><CommandButton command="go" :disabled="busy" @press="attempt(finish)"
              >Rename</CommandButton
            >
          </div>
        </template>
      </FieldGroup>
    </form>
  </ModalDialog>
</template>
