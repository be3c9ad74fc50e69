<script setup lang="ts">
import { checkFacts, withUnit } from '../../core/analyses/index.ts';
import { formatCount, formatNumber } from '../../core/format.ts';
import type { DurationsView } from '../../main/api/types.ts';
import FitForm from '../components/data/FitForm.vue';
import FactList from '../components/FactList.vue';
import PlotPane from '../components/plot/PlotPane.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';

defineProps<{ item: DurationsView }>();
</script>

<template>
  <ItemFrame :item>
    <PlotPane :plot="{ kind: 'data', data: item.id, view: 'values' }" title="Durations" />
    <template #inspector>
      <InspectorSection title="Durations">
        <FactList
          :facts="[
            ['Events', formatCount(item.size)],
            item.frameTime !== undefined && ['Frame time', withUnit(formatNumber(item.frameTime), item.timeUnit)],
            ...checkFacts(item.checks),
          ]"
        />
      </InspectorSection>
      <FitForm :id="item.id" :walls="item.walls" />
    </template>
  </ItemFrame>
</template>
