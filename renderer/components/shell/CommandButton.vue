<!-- A button that also answers to a command of the menus and the keys. -->
<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { offerCommand, type OfferedCommand } from '../../navigation/offers.ts';

/** Without a command it is an ordinary button. The one for `go` is the blue one. */
const props = defineProps<{ command?: OfferedCommand; disabled?: boolean }>();
const emit = defineEmits<{ press: [] }>();
const button = useTemplateRef('button');
offerCommand(
  props.command ?? 'go',
  () => props.command && button.value,
  () => props.disabled || emit('press'),
);
</script>

<template>
  <button ref="button" type="button" :class="{ primary: command === 'go' }" :disabled @click="emit('press')">
    <slot />
  </button>
</template>
