/** Choices that carry over from one model or run to the next, and those that each item keeps. */
import { defineStore } from 'pinia';
import { markRaw, ref, watch, type Ref } from 'vue';
import type { DistributionPlot, Page } from '../../core/figures/index.ts';
import type { RunChoices } from '../run-choices.ts';
import { useProject } from './project.ts';

export const usePreferences = defineStore('preferences', () => {
  const project = useProject();
  /** See useRemembered. */
  const ofItems = markRaw(new Map<string, Ref<unknown>>());
  watch(
    () => project.opening,
    () => ofItems.clear(),
    { flush: 'sync' },
  );
  return {
    cumulative: ref(false),
    timeAxis: ref<DistributionPlot['timeAxis']>('plain'),
    run: ref<RunChoices>({ walls: 'corrected' }),
    page: ref<Page>({ preset: 'aps' }),
    ofItems,
  };
});
