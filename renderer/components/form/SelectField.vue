<script setup lang="ts" generic="Value">
import FormField from './FormField.vue';

defineProps<{ label: string; name?: string; hint?: string; options: readonly (readonly [Value, string])[] }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" :label :name :hint>
    <select v-bind="control" @change="value = options[($event.target as HTMLSelectElement).selectedIndex][0]">
      <option v-for="([option, title], i) in options" :key="i" :selected="option === value">{{ title }}</option>
    </select>
  </FormField>
</template>
