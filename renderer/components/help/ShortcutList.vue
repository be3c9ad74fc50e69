<script setup lang="ts">
import { keyLabel, LOCAL_KEYS, SHORTCUTS } from '../../navigation/shortcuts.ts';
</script>

<template>
  <h2>Keyboard shortcuts</h2>
  <table>
    <tbody>
      <tr v-for="{ keys, does } in [...SHORTCUTS, ...LOCAL_KEYS]" :key="does">
        <td class="text">
          <kbd v-for="key in keys" :key>{{ keyLabel(key) }}</kbd>
        </td>
        <td class="text">{{ does }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
kbd {
  margin-right: 6px;
  padding: 1px 5px;
  font: inherit;
  background: var(--panel);
  border: 1px solid var(--edge);
  border-radius: 4px;
}
</style>
