/** The likelihood of a whole trace. */
export { inferTrace } from './infer.ts';
export { inferredPath } from './path.ts';
export { runInferenceTask } from './task.ts';
export type { Check, ComparedCurve, Estimate, Inference, InferenceSettings } from './types.ts';
