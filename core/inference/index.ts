/** A landscape with its uncertainty, from the likelihood of whole recordings. */
export { runInferenceTask } from './frames/filter/task.ts';
export { conclude } from './frames/findings/conclude.ts';
export { inferredPath } from './frames/findings/path.ts';
export { inferTrace } from './frames/infer.ts';
export type { InferenceSettings } from './frames/settings.ts';
export type { Check, ComparedCurve, Inference } from './frames/types.ts';
export type { Walls } from './landscape/landscape.ts';
export { TOLERANCE, type Grade } from './result/adequacy.ts';
export type { Caveat } from './result/caveats.ts';
export type { Estimate } from './result/intervals.ts';
export { quantitiesAt, requireSurveyed } from './result/moved.ts';
export { originOf } from './result/origin.ts';
export { QUANTITIES, type Directed, type Quantities, type Quantity } from './result/quantities.ts';
export type { LandscapeResult } from './result/types.ts';
