/** Choices that carry over from one model or run to the next. */
import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { DistributionPlot } from '../../core/figures/plot.ts';
import type { Page } from '../../core/figures/spec.ts';
import type { RunSettings } from '../../core/sampling/settings.ts';
import type { ApproximationKey } from '../../core/theory/approximations/index.ts';

export type RunChoices = Pick<RunSettings, 'method' | 'walls'> & Partial<RunSettings>;

export const usePreferences = defineStore('preferences', () => ({
  approximations: ref<ApproximationKey[]>([]),
  order: ref<number>(),
  cumulative: ref(false),
  timeAxis: ref<DistributionPlot['timeAxis']>('plain'),
  run: ref<RunChoices>({ method: 'conditioned', walls: 'corrected' }),
  page: ref<Page>({ preset: 'aps' }),
}));
