/**
 * The density at all times. Where it was traced, it is tabulated on Chebyshev panels in ln t and integrated from each
 * end, so that both tails keep their relative accuracy. Beyond, it is continued with its value and its slope: after the
 * end as an exponential, and before the start as t^(−5/2) e^(−A/t − γt), which is exact for a constant force. About
 * 1e-7 of the probability lies in those two ends, which are estimates.
 */
import {
  clamp,
  extent,
  indexBelow,
  integralFromLeft,
  integralToRight,
  interpolate,
  NODES,
  sum,
} from '../../numerics/index.ts';
import { localPosition, type Span } from './cells.ts';
import type { Traced } from './traced.ts';

interface Panel {
  /** In ln t. */
  span: Span;
  /** At each node: the density, and the probability within the panel before and after it. */
  densities: Float64Array;
  before: Float64Array;
  after: Float64Array;
}

const POWER = 2.5;
const WIDEST_PANEL = 0.5;
const NARROWEST_PANEL = 1e-3;
/** The most that the density may change across a panel, as a factor. */
const STEEPEST_PANEL = 30;
const SLOPE_STEP = 1e-4;
/** A tail that falls within this share of λ₁ at the end of the tracing goes on at λ₁. */
const SETTLED = 0.01;

function panelsOver(traced: Traced, span: Span): Panel[] {
  const half = (span[1] - span[0]) / 2;
  const middle = span[0] + half;
  const times = NODES.map((node) => Math.exp(middle + half * node));
  const densities = times.map((t) => traced.density(t));
  const [low, high] = extent(densities);
  if (2 * half > WIDEST_PANEL || (high > STEEPEST_PANEL * low && 2 * half > NARROWEST_PANEL)) {
    return [...panelsOver(traced, [span[0], middle]), ...panelsOver(traced, [middle, span[1]])];
  }
  const integrand = densities.map((density, i) => half * times[i] * density);
  return [{ span, densities, before: integralFromLeft(integrand), after: integralToRight(integrand) }];
}

/** d ln ρ_b / dt, from the side of t on which `direction` points. */
function logSlope({ density }: Traced, t: number, direction: 1 | -1): number {
  const step = direction * SLOPE_STEP * t;
  return Math.log(density(t + step) / density(t)) / step;
}

export class Curve {
  /** The integral of the density. It is not rescaled, so that its distance from 1 tests the whole curve. */
  readonly total: number;
  readonly #start: number;
  readonly #end: number;
  readonly #panels: Panel[];
  readonly #lefts: number[];
  /** The probability before and after each panel. */
  readonly #before: number[];
  readonly #after: number[];
  /** A and γ. */
  readonly #action: number;
  readonly #damping: number;
  readonly #tailRate: number;

  /** `crossingTime` is (∫dx/√D)², and A is at least a quarter of it. */
  constructor(traced: Traced, lambda1: number, crossingTime: number) {
    const { from, to } = traced;
    this.#start = from;
    this.#end = to;
    this.#panels = panelsOver(traced, [Math.log(from), Math.log(to)]);
    this.#lefts = this.#panels.map(({ span }) => span[0]);
    const steepness = logSlope(traced, from, 1) + POWER / from;
    this.#action = Math.max(crossingTime / 4, steepness * from * from);
    this.#damping = this.#action / (from * from) - steepness;
    const fall = -logSlope(traced, to, -1);
    this.#tailRate = fall > (1 + SETTLED) * lambda1 ? fall : lambda1;
    const parts = this.#panels.map(({ after }) => after[0]);
    const head = this.#headProbability(from);
    const tail = this.#tailProbability(to);
    this.#before = parts.map((_, k) => head + sum(parts.slice(0, k)));
    this.#after = parts.map((_, k) => tail + sum(parts.slice(k + 1)));
    this.total = head + sum(parts) + tail;
  }

  /** The panel that holds a time, and where in it. */
  #place(t: number): { k: number; local: number } {
    const logTime = Math.log(t);
    const k = indexBelow(this.#lefts, logTime);
    return { k, local: localPosition(this.#panels[k].span, logTime) };
  }

  logDensity(t: number): number {
    if (t <= 0) return -Infinity;
    const within = clamp(t, this.#start, this.#end);
    const { k, local } = this.#place(within);
    const there = Math.log(interpolate(this.#panels[k].densities, local));
    if (t >= within) return there - this.#tailRate * (t - within);
    return there - POWER * Math.log(t / within) - this.#action * (1 / t - 1 / within) - this.#damping * (t - within);
  }

  /** The density over the slope of its logarithm, which is the leading term of its integral. */
  #headProbability(t: number): number {
    const density = Math.exp(this.logDensity(t));
    return density && density / (this.#action / (t * t) - POWER / t - this.#damping);
  }

  #tailProbability(t: number): number {
    return Math.exp(this.logDensity(t)) / this.#tailRate;
  }

  /** The probabilities below and above t, each accurate when it is small. */
  split(t: number): [number, number] {
    if (t < this.#start) return [this.#headProbability(t), 1 - this.#headProbability(t)];
    if (t > this.#end) return [1 - this.#tailProbability(t), this.#tailProbability(t)];
    const { k, local } = this.#place(t);
    const below = this.#before[k] + interpolate(this.#panels[k].before, local);
    const above = this.#after[k] + interpolate(this.#panels[k].after, local);
    return below < above ? [below, 1 - below] : [1 - above, above];
  }
}
