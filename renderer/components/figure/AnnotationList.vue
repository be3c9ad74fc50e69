<!-- A panel's text and arrows. -->
<script setup lang="ts">
import { MOST_ANNOTATIONS, pointIn, type Annotation, type Frame, type Point } from '../../../core/figures/index.ts';
import NumberField from '../form/NumberField.vue';
import TextField from '../form/TextField.vue';
import { roundedValuesAt } from './arrange.ts';
import ColourField from './ColourField.vue';
import FieldBox from './FieldBox.vue';
import ShareField from './ShareField.vue';

/** `frame` is the panel's, as last drawn. */
const props = defineProps<{ frame?: Frame }>();
const annotations = defineModel<Annotation[]>({ required: true });

function add(withArrow: boolean): void {
  // Each starts above the last, so that none hides another.
  const at: Point = [0.75, Number((0.35 + 0.12 * (annotations.value.length % 5)).toFixed(2))];
  const arrowTo =
    withArrow && props.frame ? roundedValuesAt(props.frame, pointIn(props.frame, [0.5, at[1] - 0.1])) : undefined;
  annotations.value = [...annotations.value, { text: withArrow ? '' : 'Text', at, arrowTo }];
}

function edit(index: number, change: Partial<Annotation>): void {
  annotations.value = annotations.value.with(index, { ...annotations.value[index], ...change });
}
</script>

<template>
  <FieldBox
    v-for="({ text, at, arrowTo, colour }, i) in annotations"
    :key="i"
    :title="`${arrowTo ? 'Arrow' : 'Text'} ${i + 1}`"
  >
    <TextField :model-value="text" label="Text" code @update:model-value="edit(i, { text: $event ?? '' })" />
    <div class="pair">
      <ShareField :model-value="at[0]" label="Across" @update:model-value="edit(i, { at: [$event, at[1]] })" />
      <ShareField :model-value="at[1]" label="Up" @update:model-value="edit(i, { at: [at[0], $event] })" />
      <template v-if="arrowTo">
        <NumberField
          :model-value="arrowTo[0]"
          label="Points at x"
          required
          @update:model-value="edit(i, { arrowTo: [$event ?? 0, arrowTo[1]] })"
        />
        <NumberField
          :model-value="arrowTo[1]"
          label="Points at y"
          required
          @update:model-value="edit(i, { arrowTo: [arrowTo[0], $event ?? 0] })"
        />
      </template>
    </div>
    <div class="row last">
      <ColourField class="grow" :model-value="colour ?? 0" @update:model-value="edit(i, { colour: $event })" />
      <button @click="annotations = annotations.toSpliced(i, 1)">Take away</button>
    </div>
  </FieldBox>
  <div v-if="annotations.length < MOST_ANNOTATIONS" class="row">
    <button @click="add(false)">Add text</button>
    <button :disabled="!frame" @click="add(true)">Add arrow</button>
  </div>
  <p v-if="annotations.length" class="hint">Drag the rings on the picture to move them.</p>
</template>

<style scoped>
.last {
  align-items: end;
}
</style>
