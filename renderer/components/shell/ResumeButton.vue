<script setup lang="ts">
import type { Item } from '../../../main/api/types.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';

defineProps<{ item: Item }>();
const project = useProject();
</script>

<template>
  <button
    v-if="item.status !== 'done' && !project.jobOf(item.parentId ?? item.id)"
    class="primary"
    @click="project.act(() => call('resume', { ids: [item.id] }))"
  >
    Resume
  </button>
</template>
