/**
 * Climbs ln L − θᵀSθ/2 by Fisher scoring, with Levenberg's damping inside a trust region. It sees only ln L, its
 * gradient and its information. The latest steps correct the information by the BFGS formula, which matters where the
 * model is far from right.
 */
import { dot, sum } from './arrays.ts';
import { Cholesky } from './cholesky.ts';
import { addOuter, plus, plusDiagonal, times, zeros, type Matrix } from './linear-algebra.ts';

/** ln L near a point. */
export interface Quadratic {
  point: number[];
  logLikelihood: number;
  gradient: number[];
  information: Matrix;
}

export interface Step {
  point: number[];
  /** The gain in ln L that the information promises. */
  gain: number;
  /** `peak`: the step ends on it, and needs no check. `near`: no step gains any more. */
  end?: 'peak' | 'near' | 'stuck';
}

/** A peak that is two standard errors away is near: the gradient's own error may then be all that is left. */
const NEAR = 2 ** 2;
/** So many of the latest steps are remembered, to correct the information and to judge the progress. */
const REMEMBERED = 4;
/** Less than this in ln L, over those steps, is no progress: it moves no parameter by a standard error. */
const CRAWL = 0.4;
/** In strides. Over a longer step the curvature changes too much to be measured. */
const SHORT_STEP = 0.15;
const SHORTEST_STEP = 1e-3;
const MOST_STEPS = 25;

function expectedGain({ gradient, information }: Quadratic, step: number[]): number {
  return dot(step, gradient) - dot(step, times(information, step)) / 2;
}

export class Ascent<Score extends Quadratic> {
  /** The highest point so far. */
  here: Score;
  /** S, which may be changed between steps. */
  penalty: Matrix;
  evaluations = 1;
  readonly #strides: number[];
  readonly #tolerance: number;
  readonly #nuisances: number;
  /** For each short step, by how much the gradient fell. */
  #secants: { step: number[]; fall: number[] }[] = [];
  readonly #gains: number[] = [];
  #radius = 1;
  #proposed!: { ground: Quadratic; step: number[]; distance: number };

  /**
   * No step moves a parameter by more than its stride. The peak is reached within √`tolerance` standard errors.
   * The first `nuisances` parameters count for their mean distance from it, and not their total.
   */
  constructor(start: Score, strides: number[], tolerance: number, nuisances = 0) {
    this.here = start;
    this.penalty = zeros(strides.length);
    this.#strides = strides;
    this.#tolerance = tolerance;
    this.#nuisances = nuisances;
  }

  #penalised({ point, logLikelihood, gradient, information }: Quadratic): Quadratic {
    const pull = times(this.penalty, point);
    return {
      point,
      logLikelihood: logLikelihood - dot(point, pull) / 2,
      gradient: gradient.map((value, i) => value - pull[i]),
      information: plus(information, this.penalty),
    };
  }

  #corrected(): Quadratic {
    const information = this.here.information.map((row) => [...row]);
    for (const { step, fall } of this.#secants.slice(-REMEMBERED)) {
      const expected = times(information, step);
      const curvature = dot(step, expected);
      const found = dot(step, fall);
      // Powell's damping keeps a fifth of the curvature, and so the matrix positive.
      const trust = found < curvature / 5 ? (0.8 * curvature) / (curvature - found) : 1;
      const blended = fall.map((value, i) => trust * value + (1 - trust) * expected[i]);
      addOuter(information, expected, -1 / curvature);
      addOuter(information, blended, 1 / dot(step, blended));
    }
    return { ...this.here, information };
  }

  #lengthOf(step: number[]): number {
    return Math.max(...step.map((value, i) => Math.abs(value) / this.#strides[i]));
  }

  /** Levenberg's step, damped until it is no longer than `radius` strides. */
  #stepFrom({ gradient, information }: Quadratic, radius: number): number[] {
    let step = new Cholesky(information).solve(gradient);
    for (let damping = 2 ** -5; this.#lengthOf(step) > radius; damping *= 2) {
      const ridge = this.#strides.map((stride) => damping / stride ** 2);
      step = new Cholesky(plusDiagonal(information, ridge)).solve(gradient);
    }
    return step;
  }

  propose(): Step {
    const ground = this.#penalised(this.#corrected());
    const way = new Cholesky(ground.information).standardised(ground.gradient);
    const distance = sum(way.map((part, i) => part ** 2 / (i < this.#nuisances ? this.#nuisances : 1)));
    const step = this.#stepFrom(ground, this.#radius);
    this.#proposed = { ground, step, distance };
    const next = { point: ground.point.map((value, i) => value + step[i]), gain: expectedGain(this.here, step) };
    if (distance < this.#tolerance) return { ...next, end: 'peak' };
    const latest = this.#gains.slice(-REMEMBERED);
    const crawling = latest.length === REMEMBERED && sum(latest) < this.#tolerance + CRAWL;
    if (crawling && distance < this.#tolerance + NEAR) return { ...next, end: 'near' };
    const stuck = this.evaluations >= MOST_STEPS || this.#radius < SHORTEST_STEP || Number.isNaN(distance);
    return stuck ? { ...next, end: 'stuck' } : next;
  }

  /** Takes in the score at the proposed point, and says whether it moved there. `rounding` is the error of ln L. */
  learn(there: Score, rounding = 0): boolean {
    const { ground, step, distance } = this.#proposed;
    const reached = this.#penalised(there);
    const length = this.#lengthOf(step);
    // A step along a curved valley ends a little way up its side. What a far shorter step would regain is no loss.
    const regained = (from: Quadratic): number => expectedGain(from, this.#stepFrom(from, length / 4));
    const risen = reached.logLikelihood - ground.logLikelihood;
    const gain = risen + Math.max(0, regained(reached) - regained(ground)) + rounding;
    const fall = this.here.gradient.map((value, i) => value - there.gradient[i]);
    const measured = Number.isFinite(gain) && (length < SHORT_STEP || distance < NEAR);
    this.#secants = measured ? [...this.#secants, { step, fall }] : [];
    this.#radius = gain > expectedGain(ground, step) / 4 ? Math.min(1, 2 * this.#radius) : length / 2;
    this.#gains.push(gain > 0 ? risen : 0);
    this.evaluations++;
    if (gain > 0) this.here = there;
    return gain > 0;
  }
}

/** The peak of a function that is scored at once, with no penalty. */
export function maximise(
  score: (point: number[]) => Quadratic,
  start: number[],
  strides: number[],
  tolerance: number,
): number[] {
  const ascent = new Ascent(score(start), strides, tolerance);
  for (;;) {
    const { point, end } = ascent.propose();
    if (end) return end === 'peak' ? point : ascent.here.point;
    ascent.learn(score(point));
  }
}
