/** Comparisons, histograms and fits. */
export { compareRun, type Comparison, type Verdict } from './comparison.ts';
export type { Interval } from './fit-search.ts';
export { FEWEST_FRAMES, instrumentWarnings } from './fit-warnings.ts';
export { fitDurations, fittedValues, openParabola, type Fit, type FitEstimates, type FitSettings } from './fit.ts';
export { runHistogram, sampleHistogram, type Binning, type Histogram } from './histogram.ts';
export { LIMIT_95, type Density } from './likelihood.ts';
export { modelFreeChecks, type Durations, type ModelFreeChecks } from './model-free.ts';
export { observedDistribution, usableDurations } from './observed.ts';
export { Expectation, poolBatches, sampleQuantile, windowEnd, type RunData } from './run-data.ts';
export { chiSquareTail, studentLimit, studentTail } from './tails.ts';
