<!-- What can be done with any analysis: saving its report, and making an ordinary model of it. -->
<script setup lang="ts">
import type { ModelSpec } from '../../../core/model/index.ts';
import type { Item } from '../../../main/api/types.ts';
import { useProceed } from '../../composables/attempt.ts';
import { download } from '../../download.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import CommandButton from '../shell/CommandButton.vue';

const { item, label } = defineProps<{ item: Item & { model: ModelSpec }; label: string }>();
const LONGEST_NAME = 200;
const project = useProject();
const proceed = useProceed();

async function saveReport(): Promise<void> {
  await download('report.txt', new Blob([await call('reportText', { id: item.id })]));
}

async function keepModel(): Promise<void> {
  const name = `Fitted: ${item.name}`.slice(0, LONGEST_NAME);
  await project.showNew(await call('addModel', { name, spec: item.model }));
}
</script>

<template>
  <button @click="proceed(saveReport)">Save report</button>
  <slot />
  <CommandButton command="go" title="Theory, runs and sweeps then apply to it" @press="proceed(keepModel)">
    {{ label }}
  </CommandButton>
</template>
