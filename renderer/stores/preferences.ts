/** Choices that carry over from one model or run to the next. */
import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { DistributionPlot, Page } from '../../core/figures/index.ts';
import type { RunChoices } from '../run-choices.ts';

export const usePreferences = defineStore('preferences', () => ({
  cumulative: ref(false),
  timeAxis: ref<DistributionPlot['timeAxis']>('plain'),
  run: ref<RunChoices>({ walls: 'corrected' }),
  page: ref<Page>({ preset: 'aps' }),
}));
