/** The strength of each block's prior, chosen from the data by the evidence in Laplace's approximation. */
import { addOuter, Cholesky, dot, indexBelow, logarithmicSpace, plus, times, zeros } from '../../numerics/index.ts';
import type { Matrix, Quadratic } from '../../numerics/index.ts';
import { layoutOf, vectorOf, type Blocks, type Prior } from './blocks.ts';

/** From differences of about 5 down to 0.01, in steps of √2. */
const STRENGTHS = logarithmicSpace(0.04, 1e4, 37);
/** A gain in ln(evidence) too small to mean anything would only keep the fit from settling. */
const LEAST_GAIN = 0.05;
/** The most probable strength would bias D by about half a standard error, so one this many times weaker is taken. */
const UNDERSMOOTHING = 4;

const FIRST_STRENGTH = STRENGTHS[STRENGTHS.length >> 1];
/** A prior's rows are best scaled so that their products with the values have about this precision. */
export const USUAL_PRECISION = UNDERSMOOTHING * FIRST_STRENGTH;

/** The prior under which the products of the values with these rows are independent and normal. */
export function priorOf(rows: number[][], rank = rows.length): Prior {
  const roughness = zeros(rows[0].length);
  for (const row of rows) addOuter(roughness, row);
  return { roughness, rank, strength: FIRST_STRENGTH };
}

/** S, where the prior of the whole vector is exp(−θᵀSθ/2). */
export function penaltyOf(blocks: Blocks): Matrix {
  const penalty = zeros(vectorOf(blocks).length);
  for (const { first, prior } of layoutOf(blocks)) {
    prior?.roughness.forEach((row, i) => row.forEach((r, j) => (penalty[first + i][first + j] = prior.strength * r)));
  }
  return penalty;
}

export function withStrength(blocks: Blocks, name: string, strength: number | undefined): Blocks {
  const { prior } = blocks[name];
  return prior && strength ? { ...blocks, [name]: { ...blocks[name], prior: { ...prior, strength } } } : blocks;
}

export interface Smoothed {
  blocks: Blocks;
  /** Whether the data ask for much less smoothing than their resolution allows. */
  held: boolean;
}

/** Each strength is sought from where it stands. */
export function smoothed(start: Blocks, resolution: number, { point, gradient, information }: Quadratic): Smoothed {
  let blocks = start;
  let held = false;
  for (const { name, prior } of layoutOf(start)) {
    if (!prior) continue;
    const logEvidence = (strength: number): number => {
      const penalty = penaltyOf(withStrength(blocks, name, strength));
      const pull = times(penalty, point);
      const slope = gradient.map((value, k) => value - pull[k]);
      const curvature = new Cholesky(plus(information, penalty));
      const peak = dot(slope, curvature.solve(slope)) - dot(point, pull);
      return (peak + prior.rank * Math.log(strength) - curvature.logDeterminant) / 2;
    };
    const allowed = STRENGTHS.slice(indexBelow(STRENGTHS, prior.weakest?.(resolution) ?? 0));
    let index = indexBelow(allowed, prior.strength);
    let best = logEvidence(UNDERSMOOTHING * allowed[index]);
    for (const direction of [-1, 1]) {
      while (allowed[index + direction]) {
        const next = logEvidence(UNDERSMOOTHING * allowed[index + direction]);
        if (!(next > best + LEAST_GAIN)) break;
        best = next;
        index += direction;
      }
    }
    const atLimit = index === 0 && allowed.length < STRENGTHS.length;
    // Half the strength would be e times as probable.
    held ||= atLimit && logEvidence(allowed[0] / 2) > logEvidence(allowed[0]) + 1;
    blocks = withStrength(blocks, name, allowed[index]);
  }
  return { blocks, held };
}
