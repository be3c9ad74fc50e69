<!-- A button with a native popover of choices, which brings Escape, focus order and light dismissal with it. -->
<script setup lang="ts">
import { useId, useTemplateRef } from 'vue';
import { offerCommand, type OfferedCommand } from '../../navigation/offers.ts';

const props = defineProps<{ label: string; plain?: boolean; command?: OfferedCommand }>();
const id = useId();
const list = useTemplateRef('list');
const button = useTemplateRef('button');

function place(): void {
  const { left = 0, bottom = 0 } = button.value?.getBoundingClientRect() ?? {};
  const maxHeight = `calc(100vh - ${bottom + 12}px)`;
  Object.assign(list.value?.style ?? {}, { left: `${left}px`, top: `${bottom + 3}px`, maxHeight });
}

const choices = (): HTMLElement[] => [...(list.value?.querySelectorAll('button') ?? [])];

function step(direction: number): void {
  const all = choices();
  all.at((all.indexOf(document.activeElement as HTMLElement) + direction) % all.length)?.focus();
}

if (props.command)
  offerCommand(
    props.command,
    () => button.value,
    () => list.value?.togglePopover(),
  );
</script>

<template>
  <div class="menu">
    <button ref="button" class="row" :class="{ plain }" :popovertarget="id">
      <span class="clipped">{{ label }}</span><span class="quiet" aria-hidden="true">▾</span>
    </button>
    <div
      :id
      ref="list"
      class="list"
      popover
      @click="list?.hidePopover()"
      @beforetoggle="place"
      @toggle="list?.matches(':popover-open') && choices()[0]?.focus()"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
    >
      <slot />
    </div>
  </div>
</template>

<style scoped>
.menu {
  min-width: 0;
}
.menu > button {
  max-width: 100%;
}
.list {
  margin: 0;
  padding: 4px;
  max-width: 420px;
  font-weight: 400;
  font-size: 13px;
  color: inherit;
  background: var(--control);
  border: 1px solid var(--edge);
  border-radius: 7px;
  box-shadow: 0 6px 20px #0003;
}
.list :deep(button) {
  display: block;
  width: 100%;
  border: 0;
  text-align: left;
  overflow: hidden;
  text-overflow: ellipsis;
}
.list :deep(hr) {
  border: 0;
  border-top: 1px solid var(--line);
  margin: 4px 0;
}
</style>
