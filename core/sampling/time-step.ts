/**
 * Chooses Δt from how a potential looks at the scale of one noise step, σ = √(2Δt).
 *
 * A step's error grows with δ = σ² times the potential's curvature, taken over σ/8 so that kinks and ripples count.
 * It reaches the mean duration in two ways:
 * through the time g(x) that paths spend at x, and through a change in the force there, to which the mean responds
 * with g·|T₁′(x)|. The second matters for wells and narrow barriers. The weighted size of δ,
 * [∫(g + g|T₁′·force|) |δ|^order dx / T₁]^(1/order), is held below a bound that comes from measured errors (`npm run bench -- accuracy`).
 */
import { clamp, integral, integralToRight, interpolate } from '../numerics/index.ts';
import { momentSequence, type ExactDistribution, type Landscape } from '../theory/index.ts';

export interface StepBounds {
  /** The fewest steps in a typical event. */
  steps: number;
  /** The power of Δt in the scheme's error. */
  order: 1 | 2;
  /** The largest weighted δ, in kT. */
  stiffness: number;
}

type Potential = (y: number) => number;

const MOST_POINTS = 20_000;

/** g|T₁′| at each node, which equals T₁(x) less the time spent beyond x. */
function forceResponse({ mesh, splitting, mean }: ExactDistribution): Float64Array[] {
  const { shape } = momentSequence(mesh, splitting).next().value;
  let beyond = mean / mesh.timeScale;
  return splitting.occupancy.map((time, c) => {
    beyond -= integral(time);
    return integralToRight(time).map((rest, i) => (shape[c][i] * mean) / mesh.timeScale - rest - beyond);
  });
}

function weightedStiffness(
  exact: ExactDistribution,
  landscape: Landscape,
  response: Float64Array[],
  potential: Potential,
  sigma: number,
  order: number,
): number {
  const { cells, length, timeScale } = exact.mesh;
  const arm = sigma / 8;
  const stride = Math.ceil(cells.length / MOST_POINTS);
  let total = 0;
  for (let c = 0; c < cells.length; c += stride) {
    const points = Math.ceil(cells[c].width / Math.max(arm, length / MOST_POINTS));
    for (let k = 0; k < points; k++) {
      const local = (2 * k + 1) / points - 1;
      const y = clamp(landscape.starts[c] + (cells[c].width * (local + 1)) / 2, arm, length - arm);
      const left = potential(y - arm);
      const right = potential(y + arm);
      const force = (right - left) / (2 * arm);
      const bend = (left - 2 * potential(y) + right) * (sigma / arm) ** 2;
      const time = 2 * interpolate(exact.splitting.occupancy[c], local);
      const weight = (Math.abs(time) + Math.abs(force * interpolate(response[c], local)) * cells[c].width) / points;
      total += weight * Math.abs(bend) ** order;
    }
  }
  return ((stride * total * timeScale) / exact.mean) ** (1 / order);
}

/** In the model's unit of time. */
export function boundedTimeStep(
  exact: ExactDistribution,
  landscape: Landscape,
  potential: Potential,
  duration: number,
  bounds: StepBounds,
): number {
  const { timeScale } = exact.mesh;
  const response = forceResponse(exact);
  let sigma = Math.sqrt((2 * Math.min(duration / timeScale, 1 / 6)) / bounds.steps);
  while (sigma > 1e-6) {
    const excess = weightedStiffness(exact, landscape, response, potential, sigma, bounds.order) / bounds.stiffness;
    if (excess <= 1) break;
    sigma /= clamp(Math.sqrt(excess), 1.03, 2);
  }
  return (sigma * sigma * timeScale) / 2;
}

/** The largest Δt up to `start`, to 5%, that passes a test which all small ones pass. */
export function largestStep(start: number, passes: (dt: number) => boolean): number {
  let dt = start;
  while (dt > 0 && dt < Infinity && !passes(dt)) dt *= 0.95;
  return dt;
}
