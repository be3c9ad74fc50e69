<script setup lang="ts">
import { computed } from 'vue';
import NewModelMenu from '../components/shell/NewModelMenu.vue';
import { useCommands } from '../composables/commands.ts';
import { useProject } from '../stores/project.ts';

defineProps<{ problem?: string }>();
const commands = useCommands();
const project = useProject();
const item = computed(() => project.find(project.selected));
</script>

<template>
  <main class="stack">
    <h1>{{ problem ? 'That item cannot be shown' : 'This project is empty' }}</h1>
    <p class="quiet">
      {{ problem ?? 'Start from a potential, bring your own data, or look through the paper’s figures.' }}
    </p>
    <button v-if="problem && item" @click="project.remove(item)">Delete</button>
    <div v-else class="row">
      <NewModelMenu />
      <button @click="commands.import">Import data…</button>
      <button @click="commands.example">Open the example project</button>
    </div>
  </main>
</template>

<style scoped>
main {
  grid-area: view / view / inspector / inspector;
  align-items: center;
  justify-content: center;
  gap: 12px;
}
p {
  max-width: 560px;
  text-align: center;
}
h1 {
  font-size: 17px;
}
</style>
