<script setup lang="ts">
import type { Item } from '../../../main/api/types.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import CommandButton from './CommandButton.vue';

defineProps<{ item: Item }>();
const project = useProject();
</script>

<template>
  <CommandButton
    v-if="item.status !== 'done' && !project.jobOf(item.parentId ?? item.id)"
    command="go"
    @press="project.act(() => call('resume', { ids: [item.id] }))"
  >
    Resume
  </CommandButton>
</template>
