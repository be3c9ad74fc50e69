<!-- One section of an analysis's report, in the inspector. -->
<script setup lang="ts">
import type { ReportSection } from '../../../core/analyses/index.ts';
import InspectorSection from '../shell/InspectorSection.vue';
import ReportFacts from './ReportFacts.vue';

defineProps<{ section: ReportSection; folded?: boolean }>();
</script>

<template>
  <InspectorSection :title="section.title" :folded>
    <slot />
    <ReportFacts v-if="section.facts" :facts="section.facts" />
    <p v-if="section.text" :class="{ hint: !section.findings }">{{ section.text }}</p>
    <div v-for="{ name, passes, summary } in section.findings" :key="name">
      <p class="row">
        <strong class="grow">{{ name }}</strong>
        <span v-if="passes === null" class="quiet">? Cannot tell</span>
        <span v-else :class="passes ? 'passes' : 'fails'">{{ passes ? '✓ Passes' : '✕ Fails' }}</span>
      </p>
      <p class="hint">{{ summary }}</p>
    </div>
  </InspectorSection>
</template>

<style scoped>
strong {
  font-weight: 600;
}
.passes {
  color: var(--good);
}
.fails {
  color: var(--bad);
}
</style>
