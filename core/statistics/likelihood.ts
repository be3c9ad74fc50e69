/**
 * Maximum likelihood for a family of densities on t > 0, with profile-likelihood intervals.
 * ln ρ is smooth in ln t, so its sum over any number of durations is a weighted sum over a few Chebyshev nodes.
 * The search is Levenberg–Marquardt, with the scores' outer products for curvature.
 */
import { InputError } from '../errors.ts';
import { clamp, dot, interpolate, NODES, ORDER, solve, sum } from '../numerics/index.ts';

export interface Density {
  logDensity(t: number): number;
  survival(t: number): number;
}

/** Throws an InputError for parameters that make no model. Parameters should be scaled to be of order 1. */
export type Family = (parameters: number[]) => Density;

export interface Optimum {
  parameters: number[];
  logLikelihood: number;
  converged: boolean;
}

/** How closely the search works. */
export interface Precision {
  /** The step of the differences that give the scores. */
  difference: number;
  /** A gain in log-likelihood that is not worth another round. */
  gain: number;
  /** How near an interval's end must come, in standard errors, before the rest is interpolated. */
  end: number;
}

export const FINE: Precision = { difference: 1e-4, gain: 1e-4, end: 0.01 };
/** For a density that is costly, and good only to about 10⁻³. */
export const THRIFTY: Precision = { difference: 0.02, gain: 0.01, end: 0.15 };

const PANEL = 0.5;
const WILD_SCORE = 20;
const LONGEST_STEP = 1;
/** The 97.5% point of the normal distribution. */
export const LIMIT_95 = 1.959964;
/** An interval that is still open this far from the optimum is reported as unbounded. */
const FARTHEST = 12;
/** A variance this many times what it would be with the other parameters fixed. */
const DEGENERATE = 1e6;

const UNIT_VECTORS = Array.from({ length: ORDER }, (_, i) => NODES.map((_node, j) => Number(i === j)));

/** Times and weights such that Σ weight·f(time) is the sum of any smooth f over the sorted durations. */
function condense(sorted: Float64Array): { times: number[]; weights: number[] } {
  const times: number[] = [];
  const weights: number[] = [];
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    while (sorted[end] <= sorted[first] * Math.exp(PANEL)) end++;
    const members = sorted.subarray(first, end);
    const half = Math.log(sorted[end - 1] / sorted[first]) / 2;
    if (half === 0) {
      times.push(sorted[first]);
      weights.push(members.length);
    } else if (members.length <= ORDER) {
      times.push(...members);
      weights.push(...members.map(() => 1));
    } else {
      const local = members.map((t) => Math.log(t / sorted[first]) / half - 1);
      times.push(...NODES.map((node) => sorted[first] * Math.exp(half * (node + 1))));
      weights.push(...UNIT_VECTORS.map((unit) => local.reduce((total, at) => total + interpolate(unit, at), 0)));
    }
  }
  return { times, weights };
}

/** The inverse of the information times a vector. A direction that the data leave free gives a huge but finite part. */
export function covarianceTimes(information: number[][], vector: number[]): number[] {
  const steadied = information.map((row, i) => row.with(i, row[i] * (1 + 1e-9) + 1e-9));
  return solve(steadied, vector);
}

function dampedStep(information: number[][], gradient: number[], damping: number, stiffness = 1e-9): number[] {
  return solve(
    information.map((row, i) => row.with(i, Math.abs(row[i]) * (1 + damping) + stiffness)),
    gradient,
  );
}

/** A step that is too long is bent towards the gradient, or a parameter that hardly matters would take all of it. */
function shortStep(information: number[][], gradient: number[], damping: number): number[] {
  let step = dampedStep(information, gradient, damping);
  for (let stiffness = 1e-3; Math.max(...step.map(Math.abs)) > 2 * LONGEST_STEP; stiffness *= 3)
    step = dampedStep(information, gradient, damping, stiffness);
  return step;
}

export class Likelihood {
  readonly #precision: Precision;
  readonly #family: Family;
  readonly #deadTime: number;
  readonly #times: number[];
  readonly #weights: number[];

  constructor(family: Family, sorted: Float64Array, deadTime: number, precision: Precision) {
    this.#precision = precision;
    this.#family = family;
    this.#deadTime = deadTime;
    ({ times: this.#times, weights: this.#weights } = condense(sorted));
  }

  /** ln ρ at the nodes, given that an event outlasts the dead time; undefined where there is no model. */
  #terms(parameters: number[]): number[] | undefined {
    try {
      const density = this.#family(parameters);
      const logSeen = Math.log(density.survival(this.#deadTime));
      const terms = this.#times.map((t) => density.logDensity(t) - logSeen);
      return terms.every(Number.isFinite) ? terms : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  #slopes(parameters: number[], terms: number[], free: number[]): { gradient: number[]; information: number[][] } {
    const scores = free.map((index) => {
      const { difference } = this.#precision;
      const down = this.#terms(parameters.with(index, parameters[index] - difference));
      const up = this.#terms(parameters.with(index, parameters[index] + difference));
      const span = (down && up ? 2 : 1) * difference;
      return terms.map((term, k) => ((up?.[k] ?? term) - (down?.[k] ?? term)) / span);
    });
    // A wild duration bends the likelihood in proportion to its score, not to the square of it.
    const tamed = this.#weights.map((weight, k) => {
      const size = Math.hypot(...scores.map((score) => score[k]));
      return weight * Math.min(1, (WILD_SCORE ** 2 + size) / size ** 2);
    });
    const weighted = scores.map((score) => score.map((value, k) => value * tamed[k]));
    const gradient = scores.map((score) => dot(score, this.#weights));
    const totals = weighted.map(sum);
    const information = scores.map((a, i) => weighted.map((b, j) => dot(a, b) - (totals[i] * totals[j]) / sum(tamed)));
    return { gradient, information };
  }

  information(parameters: number[]): number[][] {
    return this.#slopes(parameters, this.#terms(parameters) ?? [], [...parameters.keys()]).information;
  }

  /** Maximises over the parameters whose indices are `free`. */
  maximise(start: number[], free = [...start.keys()]): Optimum {
    const { gain } = this.#precision;
    let parameters = start;
    let terms = this.#terms(start);
    if (!terms) return { parameters, logLikelihood: -Infinity, converged: false };
    let logLikelihood = dot(terms, this.#weights);
    let converged = free.length === 0;
    for (let round = 0, damping = 1e-8; round < 60 && !converged; round++) {
      const { gradient, information } = this.#slopes(parameters, terms, free);
      if (dot(dampedStep(information, gradient, 1e-8), gradient) < 2 * gain)
        return { parameters, logLikelihood, converged: true };
      const before = logLikelihood;
      for (let tries = 0; tries < 10 && logLikelihood === before; tries++, damping = Math.max(10 * damping, 1e-4)) {
        const step = shortStep(information, gradient, damping);
        const longest = LONGEST_STEP / Math.max(...step.map(Math.abs));
        const promise = dot(step, gradient);
        const origin = parameters;
        const attempt = (length: number): number => {
          const moved = origin.map((value, i) => value + length * (step[free.indexOf(i)] ?? 0));
          const found = this.#terms(moved);
          const value = found ? dot(found, this.#weights) : -Infinity;
          if (found && value > logLikelihood) {
            parameters = moved;
            terms = found;
            logLikelihood = value;
          }
          return value;
        };
        // The outer products misjudge the curvature when the model is wrong, so a parabola along the step corrects it.
        const length = Math.min(1, longest);
        const bend = (promise * length - (attempt(length) - before)) / length ** 2;
        const better = Math.min(longest, bend > 0 ? clamp(promise / (2 * bend), length / 10, 1000) : 8 * length);
        if (Math.abs(better / length - 1) > 0.1) attempt(better);
      }
      damping /= 100;
      converged = logLikelihood - before < gain;
    }
    return { parameters, logLikelihood, converged };
  }

  /** Where the profile likelihood of one parameter falls to its 95% limit on one side; null if it never does. */
  bound(best: Optimum, information: number[][], index: number, side: -1 | 1): number | null {
    const others = [...best.parameters.keys()].filter((other) => other !== index);
    const covariance = covarianceTimes(
      information,
      best.parameters.map((_, i) => Number(i === index)),
    );
    // The others can make up for this one entirely.
    if (covariance[index] * information[index][index] > DEGENERATE) return null;
    let ridge = covariance.map((value) => value / covariance[index]);
    let distance = clamp(LIMIT_95 * Math.sqrt(Math.abs(covariance[index])), 1e-6, 0.5);
    let inside = { distance: 0, root: 0 };
    let outside = { distance: Infinity, root: Infinity };
    for (let round = 0; round < 20; round++) {
      const found = this.maximise(
        best.parameters.map((value, i) => value + clamp(side * distance * ridge[i], -FARTHEST, FARTHEST)),
        others,
      );
      const root = Math.sqrt(Math.max(0, 2 * (best.logLikelihood - found.logLikelihood)));
      if (Math.abs(root - LIMIT_95) < this.#precision.end)
        return best.parameters[index] + (side * distance * LIMIT_95) / root;
      if (root < LIMIT_95) {
        if (distance >= FARTHEST) return null;
        inside = { distance, root };
        ridge = found.parameters.map((value, i) => (value - best.parameters[i]) / (side * distance));
      } else outside = { distance, root };
      const share = Number.isFinite(outside.root) ? (LIMIT_95 - inside.root) / (outside.root - inside.root) : 0.5;
      distance = Number.isFinite(outside.distance)
        ? inside.distance + clamp(share, 0.1, 0.99) * (outside.distance - inside.distance)
        : Math.min(FARTHEST, distance * Math.min(3, LIMIT_95 / root));
    }
    return Number.isFinite(outside.root) ? best.parameters[index] + side * distance : null;
  }
}
