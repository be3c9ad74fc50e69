<script setup lang="ts">
import { useProject } from '../stores/project.ts';
import InspectorSection from './shell/InspectorSection.vue';

const props = defineProps<{ command: string }>();
const project = useProject();
const copy = (): Promise<void> =>
  navigator.clipboard.writeText(props.command).then(() => project.mention('Copied the command.'), project.complain);
</script>

<template>
  <InspectorSection title="The same on the command line">
    <code class="code"
      ><template v-for="(part, i) in command.split(/ (?=--)/)" :key="i"
        >{{ i ? ' ' : '' }}<span>{{ part }}</span></template
      ></code
    >
    <div><button @click="copy">Copy the command</button></div>
  </InspectorSection>
</template>

<style scoped>
span {
  display: inline-block;
}
</style>
