/**
 * Climbs the penalised likelihood on one stage by Fisher scoring, within a trust region. The latest steps correct
 * the information (by the BFGS formula), which matters where the model is far from right.
 */
import { dot, sum } from '../numerics/index.ts';
import { stridesOf, vectorOf, withVector, type Candidate } from './candidate.ts';
import { evaluate, type Evaluation } from './likelihood.ts';
import { addOuter, Cholesky, plus, plusDiagonal, times, type Matrix } from './matrix.ts';
import { chooseSmoothing, penaltyMatrix, type Smoothing } from './smoothing.ts';
import { staleness, type Problem, type Stage } from './stage.ts';

export interface Summit extends Smoothing {
  /** One short step on from the last evaluation. */
  candidate: Candidate;
  logLikelihood: number;
  evaluation: Evaluation;
  /** The inverse of the parameters' covariance: the information and the prior. */
  precision: Matrix;
  converged: boolean;
  passes: number;
}

interface Secant {
  step: number[];
  /** By how much the gradient fell. */
  fall: number[];
}

/** The climb ends when the peak is within √this standard errors, and then takes that last step unchecked. */
const CLOSE = 0.1;
/** It also ends within √this, if its last PATIENCE passes have gained less than CRAWL in ln L. */
const CLOSE_ENOUGH = 4;
const PATIENCE = 4;
const CRAWL = 0.4;
const MOST_PASSES = 25;
/** After so many passes the smoothing is held, so that it cannot go round in a circle. */
const SMOOTHING_PASSES = 8;
const SECANTS = 4;
/** In strides. Over a longer step the curvature changes too much to be measured. */
const SHORT_STEP = 0.15;
const TOO_STALE = 5;
/** A number that the data do not touch gets a standard error of this many strides. */
const VAGUE_STRIDES = 10;
/** The error of the kernel's ln L, for each frame. */
const ROUNDING = 2e-7;

function corrected(information: Matrix, secants: Secant[]): Matrix {
  const matrix = information.map((row) => [...row]);
  for (const { step, fall } of secants.slice(-SECANTS)) {
    const expected = times(matrix, step);
    const curvature = dot(step, expected);
    const found = dot(step, fall);
    // Powell's damping keeps the matrix positive.
    const trust = found < 0.2 * curvature ? (0.8 * curvature) / (curvature - found) : 1;
    const blended = fall.map((value, i) => trust * value + (1 - trust) * expected[i]);
    addOuter(matrix, expected, -1 / curvature);
    addOuter(matrix, blended, 1 / dot(step, blended));
  }
  return matrix;
}

function lengthInStrides(step: number[], strides: number[]): number {
  return Math.max(...step.map((value, i) => Math.abs(value) / strides[i]));
}

function expectedGain(curvature: Matrix, slope: number[], step: number[]): number {
  return dot(step, slope) - dot(step, times(curvature, step)) / 2;
}

/** Levenberg's step, damped until it is no longer than `radius` strides. */
function boundedStep(curvature: Matrix, slope: number[], strides: number[], radius: number): number[] {
  let step = new Cholesky(curvature).solve(slope);
  for (let damping = 0.03; lengthInStrides(step, strides) > radius; damping *= 2) {
    const ridge = strides.map((stride) => damping / stride ** 2);
    step = new Cholesky(plusDiagonal(curvature, ridge)).solve(slope);
  }
  return step;
}

/** The penalised likelihood near a point. */
interface Ground {
  vector: number[];
  /** ln L less the prior's penalty. */
  height: number;
  slope: number[];
  curvature: Matrix;
}

function groundAt({ candidate, logLikelihood, gradient }: Evaluation, information: Matrix, penalty: Matrix): Ground {
  const vector = vectorOf(candidate);
  const pull = times(penalty, vector);
  return {
    vector,
    height: logLikelihood - dot(vector, pull) / 2,
    slope: gradient.map((value, i) => value - pull[i]),
    curvature: plus(information, penalty),
  };
}

/** A step along a curved valley ends a little way up its side. What a far shorter step would regain is no loss. */
function gainOfStep(from: Ground, to: Ground, strides: number[], length: number): number {
  const regained = ({ curvature, slope }: Ground): number =>
    expectedGain(curvature, slope, boundedStep(curvature, slope, strides, length / 4));
  return to.height - from.height + Math.max(0, regained(to) - regained(from));
}

export async function climb(problem: Problem, stage: Stage, strengths: number[] | undefined): Promise<Summit> {
  const groups = stage.candidate.family.roughness;
  const strides = stridesOf(stage.candidate);
  const vague = strides.map((stride) => (VAGUE_STRIDES * stride) ** -2);
  const informationAt = ({ information }: Evaluation): Matrix => plusDiagonal(information, vague);
  const smoothingAt = (point: Evaluation, earlier: number[] | undefined): Smoothing =>
    chooseSmoothing(groups, earlier, stage.weakestSmoothing, {
      vector: vectorOf(point.candidate),
      gradient: point.gradient,
      information: informationAt(point),
    });
  const close = problem.tolerance ?? CLOSE;
  const secants: Secant[] = [];
  const risen: number[] = [];
  let here = await evaluate(problem, stage, stage.candidate);
  let smoothing = smoothingAt(here, strengths);
  let radius = 1;
  for (let passes = 1; ; passes++) {
    const penalty = penaltyMatrix(groups, smoothing.strengths, strides.length);
    const ground = groundAt(here, corrected(informationAt(here), secants), penalty);
    const { vector, slope, curvature } = ground;
    const distance = dot(slope, new Cholesky(curvature).solve(slope));
    const step = boundedStep(curvature, slope, strides, radius);
    const candidate = withVector(
      here.candidate,
      vector.map((value, i) => value + step[i]),
    );
    const arrived = distance < close;
    const crawling = risen.length >= PATIENCE && sum(risen.slice(-PATIENCE)) < close + CRAWL;
    const nearEnough = crawling && distance < close + CLOSE_ENOUGH;
    const stuck = passes >= MOST_PASSES || radius < 1e-3 || Number.isNaN(distance);
    if (arrived || nearEnough || stuck || staleness(problem, stage, here.candidate) > TOO_STALE) {
      return {
        candidate: arrived ? candidate : here.candidate,
        logLikelihood: here.logLikelihood + (arrived ? expectedGain(here.information, here.gradient, step) : 0),
        evaluation: here,
        ...smoothing,
        precision: plus(informationAt(here), penalty),
        converged: arrived || nearEnough,
        passes,
      };
    }

    const there = await evaluate(problem, stage, candidate);
    const reached = groundAt(there, informationAt(there), penalty);
    const length = lengthInStrides(step, strides);
    const gain = gainOfStep(ground, reached, strides, length) + ROUNDING * here.frames;
    const fall = here.gradient.map((value, i) => value - there.gradient[i]);
    if (Number.isFinite(gain) && (length < SHORT_STEP || distance < CLOSE_ENOUGH)) secants.push({ step, fall });
    else secants.length = 0;
    radius = gain > expectedGain(curvature, slope, step) / 4 ? Math.min(1, 2 * radius) : length / 2;
    risen.push(gain > 0 ? reached.height - ground.height : 0);
    if (!(gain > 0)) continue;
    here = there;
    if (passes < SMOOTHING_PASSES) smoothing = smoothingAt(here, smoothing.strengths);
  }
}
