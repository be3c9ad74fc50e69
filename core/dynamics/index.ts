/** Each kind of dynamics with its solver and its samplers. */
export { DYNAMICS } from './kinds.ts';
export { completeSettings, farFasterPlan, planFor, samplerChoices } from './planning.ts';
export { committorGrid, summaryOf, type Summary } from './summary.ts';
export { ModelSystem, systemOf } from './system.ts';
