/** Parts that an instrument may or may not have, whatever its rung. Each is kept only where it earns its place. */
import type { RealFunction } from '../../../model/index.ts';
import { dot, linearSpace, sum } from '../../../numerics/index.ts';
import type { Block } from '../../fitting/blocks.ts';
import type { Domain } from '../../landscape/domain.ts';
import { withSmoothDiffusion } from '../../landscape/free-form.ts';
import { boltzmannWeights, landscapeOf, type Candidate, type Range } from '../../landscape/landscape.ts';
import { SECOND_DIFFERENCE, splineBlock } from '../../landscape/spline.ts';
import type { Fault } from '../checks/residuals.ts';
import type { Part } from './parts.ts';

export interface Effect {
  /** Of its block. */
  name: 'uneven noise' | 'heavy tails';
  /** The test of the residuals that it would fail. */
  hint: Fault;
  /** `visited` is where x goes. */
  block(candidate: Candidate, visited: Range, domain: Domain): Block<Part>;
  /** A model of the molecule that would leave the same mark, and that it must beat too. */
  rival?(candidate: Candidate, domain: Domain): Candidate;
}

/** Of ln(variance): enough knots to follow a change from one well to the next. */
const NOISE_SHAPE = { terms: 11, difference: SECOND_DIFFERENCE, stride: Math.LN2 };
const NOISE_POINTS = 65;

/** The variance is a factor times its mean over where x spends its time, so that `noise` is the root mean square. */
function unevenNoise(candidate: Candidate, visited: Range, domain: Domain): Block<Part> {
  const x = linearSpace(...visited, NOISE_POINTS);
  const weights = boltzmannWeights(x.map(landscapeOf(candidate).energy));
  const spline = splineBlock(NOISE_SHAPE, visited, domain, () => 0);
  const shaped = (logarithm: RealFunction): Part => {
    const factors = x.map((at) => Math.exp(logarithm(at)));
    const mean = dot(weights, factors);
    const shape = { range: visited, ring: Boolean(domain.period), factors: factors.map((factor) => factor / mean) };
    return (so) => ({ ...so, shape });
  };
  return { ...spline, transform: (values) => shaped(spline.transform(values)), role: 'optional' };
}

/** The logarithms of the two wider curves' odds against the narrow one. They start near Student's law for 6 degrees. */
function heavyTails(): Block<Part> {
  const shares = (odds: number[]): number[] => odds.map((one) => one / sum(odds));
  return {
    values: [0.2, 0.01].map(Math.log),
    transform: (values) => (so) => ({ ...so, tails: shares([1, ...values.map(Math.exp)]) }),
    stride: 1,
    role: 'optional',
  };
}

/** Tails come first, since a fit that allows for them is steady whatever else it lacks. */
export const EFFECTS: Effect[] = [
  { name: 'heavy tails', hint: 'shape', block: heavyTails },
  { name: 'uneven noise', hint: 'spread', block: unevenNoise, rival: withSmoothDiffusion },
];
