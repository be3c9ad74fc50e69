<!-- A colour of the palette, or any other. -->
<script setup lang="ts">
import { computed } from 'vue';
import { COLOUR_NAMES, colourOf, LIGHT_PALETTE, type Colour } from '../../../core/figures/index.ts';
import SelectField from '../form/SelectField.vue';

const colour = defineModel<Colour>({ required: true });
const options = computed((): [Colour, string][] =>
  typeof colour.value === 'string'
    ? [...COLOUR_NAMES.entries(), [colour.value, colour.value]]
    : [...COLOUR_NAMES.entries()],
);
</script>

<template>
  <div class="colour">
    <SelectField v-model="colour" label="Colour" :options />
    <input
      type="color"
      aria-label="Any colour"
      title="Any colour"
      :value="colourOf({ palette: LIGHT_PALETTE }, colour)"
      @input="colour = ($event.target as HTMLInputElement).value"
    />
  </div>
</template>

<style scoped>
.colour {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 28px;
  align-items: end;
  gap: 4px;
}
.colour input[type='color'] {
  width: 28px;
  height: 26px;
  padding: 0 1px;
  cursor: pointer;
}
</style>
