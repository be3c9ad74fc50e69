/** A landscape with its uncertainty, from the likelihood of whole recordings. */
export { inferredPath } from './frames/filter/path.ts';
export { runInferenceTask } from './frames/filter/task.ts';
export { inferTrace } from './frames/infer.ts';
export type { InferenceSettings } from './frames/settings.ts';
export type { Check, ComparedCurve, Inference } from './frames/types.ts';
export type { Estimate } from './result/intervals.ts';
export { QUANTITIES } from './result/quantities.ts';
export type { LandscapeResult } from './result/types.ts';
