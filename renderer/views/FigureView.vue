<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { columnCount, groupPanels, type FigureSpec, type PanelSpec } from '../../core/figures/index.ts';
import type { FigureView, OutputOf } from '../../main/api/types.ts';
import { hostOf } from '../components/figure/arrange.ts';
import ExportButtons from '../components/figure/ExportButtons.vue';
import FigurePreview from '../components/figure/FigurePreview.vue';
import FreezeBar from '../components/figure/FreezeBar.vue';
import PageFields from '../components/figure/PageFields.vue';
import PanelEditor from '../components/figure/PanelEditor.vue';
import PanelHandles from '../components/figure/PanelHandles.vue';
import PanelList from '../components/figure/PanelList.vue';
import FieldGroup from '../components/form/FieldGroup.vue';
import SelectField from '../components/form/SelectField.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { useDraft } from '../composables/draft.ts';
import type { Problem } from '../host.ts';

const props = defineProps<{ item: FigureView }>();
const PAGE_FIELDS = ['width', 'height', 'fontSize'];
const spec = useDraft(() => props.item, 'spec');
const problem = ref<Problem>();
const layout = shallowRef<OutputOf<'exportFigure'>['layout']>();
const edit = (change: Partial<FigureSpec>): FigureSpec => (spec.value = { ...spec.value, ...change });

/** Undo can take away the panel that was picked. */
const picked = ref(0);
const current = computed(() => Math.min(picked.value, spec.value.panels.length - 1));
const panel = computed({
  get: () => spec.value.panels[current.value],
  set: (edited: PanelSpec) => edit({ panels: spec.value.panels.with(current.value, edited) }),
});
</script>

<template>
  <ItemFrame :item>
    <FreezeBar :id="item.id" v-model="spec" />
    <FigurePreview :spec :title="item.name" @problem="problem = $event" @layout="layout = $event">
      <PanelHandles
        v-if="layout"
        v-model="panel"
        :layout
        :current
        :host="hostOf({ panels: spec.panels, current })"
        @pick="picked = $event"
      />
    </FigurePreview>
    <p v-if="problem" class="problem caption" role="alert">{{ problem.message }}</p>
    <p v-else-if="item.notes" class="hint caption">{{ item.notes }}</p>
    <template #inspector>
      <InspectorSection title="Export"><ExportButtons :spec :title="item.name" /></InspectorSection>
      <InspectorSection title="Page">
        <FieldGroup :problem="PAGE_FIELDS.includes(problem?.field ?? '') ? problem : undefined">
          <PageFields :model-value="spec" :columns="columnCount(spec)" @update:model-value="edit">
            <SelectField
              v-if="groupPanels(spec.panels).length > 1"
              :model-value="columnCount(spec)"
              label="Panels across"
              :options="[1, 2, 3, 4].map((count) => [count, String(count)] as const)"
              @update:model-value="edit({ columns: $event })"
            />
          </PageFields>
        </FieldGroup>
      </InspectorSection>
      <InspectorSection title="Panels"
        ><PanelList v-model="spec" :current @update:current="picked = $event"
      /></InspectorSection>
      <PanelEditor
        :key="`${current} ${spec.panels.length}`"
        v-model="panel"
        :figure="spec"
        :frame="layout?.frames[current]"
      />
    </template>
  </ItemFrame>
</template>

<style scoped>
.caption {
  padding: 8px 14px;
}
</style>
