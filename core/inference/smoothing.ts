/**
 * The prior on a spline: differences of its coefficients are normal, with a precision (its strength) chosen from the
 * data, by the evidence in Laplace's approximation.
 */
import { dot, indexBelow, logarithmicSpace } from '../numerics/index.ts';
import type { Family, Roughness } from './landscape.ts';
import { addOuter, Cholesky, plus, times, zeros, type Matrix } from './matrix.ts';

const DIFFERENCES: Record<number, number[]> = { 2: [1, -2, 1], 3: [-1, 3, -3, 1] };
/** From differences of about 5 down to 0.01. */
const STRENGTHS = logarithmicSpace(0.04, 1e4, 37);

function differenceCount({ count, order, periodic }: Roughness): number {
  return periodic ? count : count - order;
}

function roughnessMatrix(group: Roughness, size: number): Matrix {
  const matrix = zeros(size);
  for (let start = 0; start < differenceCount(group); start++) {
    const row = new Array<number>(size).fill(0);
    DIFFERENCES[group.order].forEach((weight, k) => (row[group.first + ((start + k) % group.count)] = weight));
    addOuter(matrix, row);
  }
  return matrix;
}

/** S, where the prior is exp(−θᵀSθ/2). */
export function penaltyMatrix(groups: Roughness[], strengths: number[], size: number): Matrix {
  return groups.reduce((sum, group, i) => plus(sum, roughnessMatrix(group, size), strengths[i]), zeros(size));
}

/** In kT: the prior lets U vary by about this much over half the noise's standard deviation. */
const AT_RESOLUTION = 3;

/** The weakest smoothing of U. Finer structure is seen only through the rates that it sets, and so trades against D. */
export function weakestSmoothing({ roughness: [group], range }: Family, noise: number): number {
  if (!group) return 0;
  const knots = (range[1] - range[0]) / differenceCount(group);
  return ((noise / 2 / knots) ** group.order / AT_RESOLUTION) ** 2;
}

export interface Smoothing {
  /** One for each group. */
  strengths: number[];
  /** Whether the data ask for much less smoothing of U than the weakest allowed. */
  held: boolean;
}

/** A quadratic likelihood, by its gradient and information at a point. */
export interface Quadratic {
  vector: number[];
  gradient: number[];
  information: Matrix;
}

/** A gain in ln(evidence) too small to mean anything would only keep the fit from settling. */
const LEAST_GAIN = 0.05;
const CLEAR_GAIN = 1;
/** The most probable strength would bias D by about half a standard error, so one this many times weaker is taken. */
const UNDERSMOOTHING = 4;

/** Strengths a little below the most probable ones, sought from the `earlier` ones. */
export function chooseSmoothing(
  groups: Roughness[],
  earlier: number[] | undefined,
  weakest: number,
  { vector, gradient, information }: Quadratic,
): Smoothing {
  const strengths = groups.map((_, i) => earlier?.[i] ?? STRENGTHS[STRENGTHS.length >> 1]);
  let held = false;
  groups.forEach((group, i) => {
    const others = penaltyMatrix(groups, strengths.with(i, 0), vector.length);
    const own = roughnessMatrix(group, vector.length);
    const rank = Math.min(differenceCount(group), group.count - 1);
    const logEvidence = (strength: number): number => {
      const penalty = plus(others, own, strength);
      const pull = times(penalty, vector);
      const slope = gradient.map((value, k) => value - pull[k]);
      const curvature = new Cholesky(plus(information, penalty));
      const peak = dot(slope, curvature.solve(slope)) - dot(vector, pull);
      return (peak + rank * Math.log(strength) - curvature.logDeterminant) / 2;
    };
    const allowed = STRENGTHS.slice(i === 0 ? indexBelow(STRENGTHS, weakest) : 0);
    let index = indexBelow(allowed, strengths[i]);
    let best = logEvidence(UNDERSMOOTHING * allowed[index]);
    for (const direction of [-1, 1]) {
      while (allowed[index + direction]) {
        const next = logEvidence(UNDERSMOOTHING * allowed[index + direction]);
        if (!(next > best + LEAST_GAIN)) break;
        best = next;
        index += direction;
      }
    }
    strengths[i] = allowed[index];
    if (index === 0 && allowed.length < STRENGTHS.length)
      held = logEvidence(allowed[0] / 2) > logEvidence(allowed[0]) + CLEAR_GAIN;
  });
  return { strengths, held };
}
