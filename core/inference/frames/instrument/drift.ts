/**
 * Drift: a baseline b(t) = Σ aⱼ cos(πjt/T) under the whole record. Its mean is zero, and it holds nothing faster than
 * its last term. A random walk has aⱼ with variances that fall as 1/j², which is the prior. Since the molecule's motion
 * is stationary, the information on the aⱼ is the same for each, and has no cross terms.
 */
import { average, clamp, logarithmicSpace, sum } from '../../../numerics/index.ts';
import { chiSquareTail } from '../../../statistics/index.ts';
import type { Block } from '../../fitting/blocks.ts';
import { priorOf, USUAL_PRECISION } from '../../fitting/smoothing.ts';

/** Straight between knots that are `spacing` frames apart. */
export interface Baseline {
  spacing: number;
  values: number[];
}

/** What one block of frames says of the baseline: ∂ ln L/∂b, and its moment about the block's middle. */
export interface Shift {
  middle: number;
  score: number;
  moment: number;
}

export interface DriftTest {
  terms: number;
  /** The chance of so slow a pattern, if there is no drift. */
  pValue: number;
  /** Of the first term. */
  variance: number;
  /** Whether its last term is as slow as it should be. */
  isSlow: boolean;
}

/** Half a period of the last term lasts so many dwell times. */
const SLOWER = 2;
/** The test needs the fewest, and the fit's algebra grows as the cube of the most. Each needs several blocks. */
const TERMS = { fewest: 16, most: 250, blocks: 8 };
const KNOTS_A_TERM = 4;
/** As a share of the trace's range: about half the width of a well. */
const STRIDE = 0.03;
/** In standard deviations. A block's score counts for no more in the cross information, which keeps it positive. */
const LARGEST_SCORE = 1.5;

export function subtractBaseline(values: Float32Array | Float64Array, first: number, baseline: Baseline): void {
  const { spacing, values: knots } = baseline;
  for (let i = 0; i < values.length; i++) {
    const place = (first + i) / spacing;
    const knot = Math.floor(place);
    values[i] -= knots[knot] + (place - knot) * (knots[knot + 1] - knots[knot]);
  }
}

/** It starts from the `slower` terms, where those have been fitted. */
export function driftBlock({ terms, variance }: DriftTest, frames: number, slower: number[] = []): Block<Baseline> {
  const knots = KNOTS_A_TERM * terms;
  const cosines = Float64Array.from({ length: 2 * knots }, (_, i) => Math.cos((Math.PI * i) / knots));
  const blank = new Array<number>(terms).fill(0);
  return {
    values: blank.map((_, j) => slower[j] ?? 0),
    transform: (amplitudes) => ({
      spacing: frames / knots,
      values: Array.from({ length: knots + 1 }, (_, knot) =>
        amplitudes.reduce((total, amplitude, j) => total + amplitude * cosines[((j + 1) * knot) % (2 * knots)], 0),
      ),
    }),
    stride: STRIDE,
    prior: priorOf(blank.map((_, j) => blank.with(j, (j + 1) / Math.sqrt(USUAL_PRECISION * variance)))),
    role: 'nuisance',
  };
}

/** For each term: its values at the blocks, and each block's score. Each term turns the one before by the first's angle. */
function termsAt(shifts: Shift[], terms: number, frames: number): { shape: Float64Array; scores: Float64Array }[] {
  const blank = (): Float64Array => new Float64Array(shifts.length);
  const own = Array.from({ length: terms }, () => ({ shape: blank(), scores: blank() }));
  const rate = Math.PI / frames;
  shifts.forEach(({ middle, score, moment }, b) => {
    const turn = { cosine: Math.cos(rate * middle), sine: Math.sin(rate * middle) };
    for (let j = 0, { cosine, sine } = turn; j < terms; j++) {
      own[j].shape[b] = cosine;
      own[j].scores[b] = score * cosine - moment * rate * (j + 1) * sine;
      const next = cosine * turn.cosine - sine * turn.sine;
      sine = sine * turn.cosine + cosine * turn.sine;
      cosine = next;
    }
  });
  return own;
}

/** `dot` for these arrays alone, which the engine then runs several times faster. */
function product(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export interface DriftScore {
  /** For each term, each block's score. */
  scores: Float64Array[];
  information: number;
  /** For each term, its information with each of the other parameters. */
  cross: number[][];
}

/** `others` holds, for each of the other parameters, each block's score. */
export function driftScore(shifts: Shift[], terms: number, frames: number, others: number[][]): DriftScore {
  const own = termsAt(shifts, terms, frames);
  // A drift that is not yet fitted is no part of the scores' scatter.
  const scatter = Float64Array.from(shifts, ({ score }) => score);
  for (const { shape } of own) {
    const slow = (2 * product(shape, scatter)) / shifts.length;
    for (let b = 0; b < shape.length; b++) scatter[b] -= slow * shape[b];
  }
  const variance = product(scatter, scatter) / (shifts.length - terms);
  const largest = LARGEST_SCORE * Math.sqrt(variance);
  const weighted = others.map((scores) => scatter.map((shift, b) => scores[b] * clamp(shift, -largest, largest)));
  return {
    scores: own.map(({ scores }) => scores),
    information: (variance * shifts.length) / 2,
    cross: own.map(({ shape }) => weighted.map((products) => product(shape, products))),
  };
}

/**
 * Tests the scores of a fit without drift. The terms' scores are normal, with the variance σ²(1 + λ/j²), and λ = 0 is
 * tested by the likelihood ratio. σ² is left free, since any misfit that is faster than the last term raises all alike.
 */
export function testDrift(shifts: Shift[], frames: number, dwell: number): DriftTest {
  const slowEnough = frames / (SLOWER * dwell);
  const terms = Math.floor(Math.min(clamp(slowEnough, TERMS.fewest, TERMS.most), shifts.length / TERMS.blocks));
  const { scores, information } = driftScore(shifts, terms, frames, []);
  const squares = scores.map((own) => sum(own) ** 2);
  const fitted = (ratio: number): { deviance: number; variance: number } => {
    const factors = squares.map((_, j) => 1 + ratio / (j + 1) ** 2);
    const level = average(squares.map((square, j) => square / factors[j]));
    const deviance = terms * Math.log(level) + sum(factors.map(Math.log));
    return { deviance, variance: (ratio * level) / information ** 2 };
  };
  const trials = logarithmicSpace(1, 100 * terms ** 2, 40).map(fitted);
  const best = trials.reduce((least, trial) => (trial.deviance < least.deviance ? trial : least));
  // λ cannot be negative, which halves the chance.
  const pValue = chiSquareTail(Math.max(0, fitted(0).deviance - best.deviance), 1) / 2;
  return { terms, pValue, variance: best.variance, isSlow: terms <= slowEnough };
}
