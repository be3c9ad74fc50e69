<script setup lang="ts">
import FormField from './FormField.vue';

defineProps<{ label: string; name?: string; hint?: string; placeholder?: string; code?: boolean }>();
const text = defineModel<string | undefined>();
</script>

<template>
  <FormField v-slot="{ control }" :label :name :hint>
    <input v-model="text" v-bind="control" :class="{ code }" :placeholder spellcheck="false" autocomplete="off" />
  </FormField>
</template>
