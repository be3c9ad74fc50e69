/** The samplers, and simulated traces. */
export { WALL_SHIFT } from './grid.ts';
export type { Flaws } from './flaws.ts';
export type { Instrument } from './instrument.ts';
export { kernel } from './kernel.ts';
export { METHOD_GUIDE, METHODS, takes, type Method } from './methods.ts';
export { batchSource, checkSettings, planRun, requireAffordable } from './plan.ts';
export { pointKey, pointSeed } from './seed.ts';
export {
  batchCount,
  BINS,
  eventsInBatch,
  SAMPLER_VERSION,
  WALL_RULES,
  type Batch,
  type BatchSummary,
  type PathSample,
  type RunPlan,
  type RunSettings,
  type SampledPath,
  type Tally,
} from './settings.ts';
export { recordTrajectory, type Recording } from './trajectory.ts';
