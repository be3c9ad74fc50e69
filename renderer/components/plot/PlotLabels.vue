<!-- The titles of a plot's axes and the labels of its guides, which are typeset, and so no job for ECharts. -->
<script setup lang="ts">
import { computed } from 'vue';
import {
  colourBarBox,
  colourScale,
  heatColour,
  overflowOf,
  toPage,
  visibleGuides,
  type Frame,
  type Point,
} from '../../../core/figures/index.ts';
import MarkupText from '../MarkupText.vue';
import type { Scene } from './chart/option.ts';

interface Label {
  text: string;
  /** Its middle. */
  at: Point;
  sideways?: boolean;
  colour?: string;
}

const props = defineProps<{ scene: Scene }>();

const middleOf = ({ top, bottom }: Frame): number => (top + bottom) / 2;

function mapLabels({ panel: { map }, layout: { frame }, style: { fontSize: em, width } }: Scene): Label[] {
  if (!map) return [];
  const scale = colourScale(map);
  const { left, right, top, bottom } = colourBarBox(frame, em);
  const { below, above } = overflowOf(map, scale);
  return [
    { text: scale.title, at: [width - 0.9 * em, middleOf(frame)], sideways: true },
    { text: above ? '▲' : '', at: [(left + right) / 2, top - 0.4 * em], colour: heatColour(1) },
    { text: below ? '▼' : '', at: [(left + right) / 2, bottom + 0.4 * em], colour: heatColour(0) },
  ];
}

const labels = computed((): Label[] => {
  const { panel, layout, style } = props.scene;
  const { frame, strip } = layout;
  const em = style.fontSize;
  const guides = visibleGuides(frame, panel.guides).map(({ axis, at, label = '' }): Label => {
    const [x, y] = toPage(frame, at, at);
    return { text: label, at: axis === 'x' ? [x, frame.top - 0.7 * em] : [frame.right + 0.8 * em, y] };
  });
  const heights = (strip ? [frame, strip] : [frame]).map((own): Label => ({
    text: own.y.title,
    at: [0.85 * em, middleOf(own)],
    sideways: true,
  }));
  const across: Label = { text: frame.x.title, at: [(frame.left + frame.right) / 2, style.height - 0.9 * em] };
  return [across, ...heights, ...mapLabels(props.scene), ...guides].filter(({ text }) => text);
});
</script>

<template>
  <MarkupText
    v-for="({ text, at, sideways, colour }, i) in labels"
    :key="i"
    :text
    :class="{ sideways }"
    :style="{ left: `${Math.round(at[0])}px`, top: `${Math.round(at[1])}px`, color: colour }"
  />
</template>

<style scoped>
.markup {
  position: absolute;
  translate: -50% -50%;
  white-space: pre;
  pointer-events: none;
}
.sideways {
  rotate: -90deg;
}
</style>
