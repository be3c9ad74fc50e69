<!-- A table of a report, across the width of the view. -->
<script setup lang="ts">
import type { ReportTable } from '../../../core/analyses/index.ts';

defineProps<{ title: string; table: ReportTable; about?: string }>();
</script>

<template>
  <section class="scroll" :aria-label="title" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="heading in table.head" :key="heading" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, ...cells], row) in table.rows" :key="name" :class="{ marked: row === table.marked }">
          <th scope="row">{{ name }}{{ row === table.marked ? ' (chosen)' : '' }}</th>
          <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="about" class="hint">{{ about }}</p>
  </section>
</template>

<style scoped>
section {
  flex: none;
  padding: 4px 8px 6px;
}
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 12px;
  white-space: nowrap;
}
th,
td {
  padding: 0 6px;
  text-align: right;
  font-weight: inherit;
}
th:first-child {
  text-align: left;
}
p {
  padding: 2px 6px 0;
}
thead {
  color: var(--quiet);
}
.marked {
  font-weight: 600;
  background: var(--panel);
}
</style>
