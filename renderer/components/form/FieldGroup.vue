<!-- Shows a problem beside the field that it names, or at the end if no field here has that name. -->
<script setup lang="ts">
import { provide, reactive, toRef } from 'vue';
import type { Problem } from '../../host.ts';
import { FORM } from './form-context.ts';

const props = defineProps<{ problem?: Problem }>();
const fields = reactive(new Set<string>());
provide(FORM, { problem: toRef(props, 'problem'), fields });
</script>

<template>
  <div class="stack">
    <slot />
    <p v-if="problem && !fields.has(problem.field ?? '')" class="problem" role="alert">{{ problem.message }}</p>
    <slot name="actions" />
  </div>
</template>
