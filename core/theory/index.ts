/** The exact distribution, and the approximations. */
export {
  approximate,
  APPROXIMATION_KEYS,
  APPROXIMATIONS,
  approximationsFor,
  DEFAULT_ORDER,
  type ApproximationKey,
} from './approximations/index.ts';
export { memoryParabolaMean } from './approximations/memory-parabola.ts';
export { logOpenParabola, openParabolaSurvival } from './approximations/parabola.ts';
export { singleBarrier, type Barrier } from './barrier.ts';
export { warningsOf, type Distribution, type System } from './distribution.ts';
export { requireContinuous } from './effective-potential.ts';
export { ESTIMATE_KEYS, ESTIMATES, momentRatios, type EstimateKey } from './estimates.ts';
export { ExactDistribution } from './exact.ts';
export { meanFirstPassage, reflectingEdges } from './first-passage.ts';
export { Landscape } from './landscape.ts';
export { buildMesh, sampleCell, type Cell, type Mesh } from './mesh.ts';
export { momentSequence } from './moments.ts';
export { PathIntegral } from './optimal-path.ts';
export { solveOneMode } from './plane/one-mode.ts';
export { solvePlane } from './plane/solve.ts';
export { effectivePotentialProfile, momentProfiles, splittingProbability } from './profiles.ts';
export {
  assess,
  curveReport,
  EIGENFUNCTIONS,
  headline,
  theoryReport,
  type Accuracies,
  type CurveReport,
  type Headline,
  type TheoryReport,
  type TheoryRequest,
} from './report.ts';
export { spectrum } from './spectrum.ts';
export { splittingIntegrals } from './splitting.ts';
