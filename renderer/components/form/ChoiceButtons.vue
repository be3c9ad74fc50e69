<script setup lang="ts" generic="Value">
import MarkupText from '../MarkupText.vue';

defineProps<{ label: string; options: readonly (readonly [Value, string])[] }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <div class="choices" role="group" :aria-label="label">
    <button
      v-for="[option, title] in options"
      :key="title"
      class="plain"
      :aria-pressed="option === value"
      @click="value = option"
    >
      <MarkupText :text="title" />
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
}
</style>
