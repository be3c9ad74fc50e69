<script setup lang="ts">
import NewModelMenu from '../components/shell/NewModelMenu.vue';
import { useCommands } from '../composables/commands.ts';

defineProps<{ problem?: string }>();
const commands = useCommands();
</script>

<template>
  <main class="stack">
    <h1>{{ problem ? 'That item cannot be shown' : 'This project is empty' }}</h1>
    <p class="quiet">
      {{ problem ?? 'Start from a potential, bring your own data, or look through the paper’s figures.' }}
    </p>
    <div class="row">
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
h1 {
  font-size: 17px;
}
</style>
