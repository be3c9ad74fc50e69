/** Shared numerical kernels. */
export { average, clamp, dot, extent, linearSpace, logAdd, logarithmicSpace, median, sum, variance } from './arrays.ts';
export { Ascent, maximise, type Quadratic } from './ascent.ts';
export {
  derivative,
  integral,
  integralFromLeft,
  integralToRight,
  interpolate,
  NODES,
  ORDER,
  quadrature,
  unresolvedPart,
} from './chebyshev.ts';
export { Cholesky } from './cholesky.ts';
export { errorOf, NUDGE, type Uncertain } from './covariance.ts';
export { erf, erfc, erfcx } from './error-function.ts';
export { hatsAt, products, projections, residuals, solveSteadily } from './hat-functions.ts';
export {
  added,
  addOuter,
  gramMatrix,
  leastSquares,
  orthonormalBasis,
  plus,
  plusDiagonal,
  product,
  solve,
  times,
  withoutSpan,
  zeros,
  type Matrix,
} from './linear-algebra.ts';
export { monotoneCubic } from './monotone-cubic.ts';
export { findPeak, findRoot, indexBelow } from './search.ts';
export { instantiateKernel } from './web-assembly.ts';
