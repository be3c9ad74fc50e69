<!-- Says whether a kept figure follows its data and has been changed by it, and freezes it. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { FigureSpec } from '../../../core/figures/index.ts';
import { useProceed } from '../../composables/attempt.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import { useFigureStates } from './figure-states.ts';

const props = defineProps<{ id: number }>();
const spec = defineModel<FigureSpec>({ required: true });
const project = useProject();
const states = useFigureStates();
const proceed = useProceed();

const changed = computed(() => states.of(props.id)?.changed ?? []);
const edited = computed(() => {
  const names = new Intl.ListFormat('en').format(changed.value.map(({ name }) => `“${name}”`));
  return `${names} ${changed.value.length > 1 ? 'have' : 'has'} been edited since`;
});

/** The items in `keep` stay as they were last copied. */
function recopy(frozen: true | undefined, keep: number[] = []): Promise<void> {
  return proceed(async () => {
    const { copies } = await call('recopyFigure', { spec: { ...spec.value, frozen }, keep });
    spec.value = { ...spec.value, copies, frozen };
    await project.saveDrafts();
  });
}

function restore(): Promise<void> {
  const ids = changed.value.map(({ id }) => id);
  return recopy(true, ids);
}
</script>

<template>
  <div class="bar row wrap" role="group" aria-label="Following">
    <template v-if="spec.frozen">
      <p class="grow" role="status">
        <b>Frozen.</b> {{ changed.length ? `${edited}.` : 'Its data stay as they are.' }}
      </p>
      <button title="Follow the models and data again" @click="spec = { ...spec, frozen: undefined }">Unfreeze</button>
    </template>
    <template v-else-if="changed.length">
      <p class="grow warning" role="status"><b>Changed.</b> {{ edited }} this figure was kept.</p>
      <span class="row">
        <button title="Go on following, and clear this mark" @click="recopy(undefined)">Accept</button>
        <button title="Go back to the models as they were, and hold the figure there" @click="restore">Restore</button>
        <button title="Hold the figure as it stands" @click="recopy(true)">Freeze</button>
      </span>
    </template>
    <template v-else>
      <p class="grow quiet" role="status">This figure follows its models and data.</p>
      <button title="Hold the figure as it stands" @click="recopy(true)">Freeze</button>
    </template>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  padding: 5px 10px 5px 14px;
  border-bottom: 1px solid var(--line);
}
p {
  min-width: 240px;
  font-size: 13px;
}
</style>
