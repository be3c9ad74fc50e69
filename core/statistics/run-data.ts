/** A run's batches, pooled so that nothing later needs the durations themselves. */
import { sum } from '../numerics/arrays.ts';
import { BINS, type Batch, type BatchSummary, type RunPlan, type Tally } from '../sampling/settings.ts';
import type { ExactDistribution } from '../theory/exact.ts';
import { quadrature } from '../numerics/chebyshev.ts';

export interface RunData {
  plan: RunPlan;
  /** In batch order, which fixes the rounding of every sum. */
  summaries: BatchSummary[];
  /** Histograms of independent groups of whole Metropolis chains; a single one for the other samplers. */
  groups: Uint32Array[];
}

export interface Measured {
  count: number;
  mean: number;
  error: number;
}

const MOST_GROUPS = 256;

export function poolBatches(plan: RunPlan, batches: Iterable<Pick<Batch, 'summary' | 'counts'>>): RunData {
  const data: RunData = { plan, summaries: [], groups: [] };
  for (const { summary, counts } of batches) {
    const group = (data.groups[summary.chain ? data.summaries.length % MOST_GROUPS : 0] ??= new Uint32Array(BINS));
    for (let bin = 0; bin < BINS; bin++) group[bin] += counts[bin];
    data.summaries.push(summary);
  }
  return data;
}

/** The mean of pooled tallies in units of `unit`, with the error that independent values would have. */
export function measure(tallies: Tally[], unit: number): Measured & { sd: number } {
  const [count, total, squares] = [0, 1, 2].map((part) => sum(tallies.map((tally) => tally[part])));
  const sd = unit * Math.sqrt(Math.max(0, squares - (total * total) / count) / (count - 1));
  return { count, mean: (unit * total) / count, sd, error: sd / Math.sqrt(count) };
}

/** The standard error of Σtotals/Σcounts from the spread between independent groups; NaN for one group. */
export function spreadError(totals: number[], counts: number[]): number {
  const ratio = sum(totals) / sum(counts);
  const squares = sum(totals.map((total, i) => (total - ratio * counts[i]) ** 2));
  return Math.sqrt((squares * totals.length) / (totals.length - 1)) / sum(counts);
}

/** What a run should find: ρ_b, renormalised on the window up to its maximum duration if it has one. */
export class Expectation {
  readonly exact: ExactDistribution;
  readonly end: number;
  /** The probability of the window. */
  readonly share: number;
  readonly #plan: RunPlan;

  constructor(exact: ExactDistribution, plan: RunPlan) {
    this.exact = exact;
    this.#plan = plan;
    this.end = plan.maxDuration === undefined ? Infinity : plan.longestSteps * plan.dt;
    this.share = exact.cdf(this.end);
  }

  /** Where a fine bin starts. */
  edge(bin: number): number {
    const { binOrigin, binWidth, dt } = this.#plan;
    return Math.min(this.end, bin === 0 ? 0 : bin === BINS ? Infinity : (binOrigin + bin * binWidth) * dt);
  }

  probability(fromBin: number, toBin: number): number {
    return this.exact.probability(this.edge(fromBin), this.edge(toBin)) / this.share;
  }

  /** The first fine bin with at least this probability below it. */
  binAt(share: number): number {
    let [low, high] = [0, BINS];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.probability(0, middle) < share) low = middle;
      else high = middle;
    }
    return high;
  }

  mean(): number {
    if (this.share > 1 - 1e-15) return this.exact.mean;
    const { nodes, weights } = quadrature(Math.log(this.exact.quantile(1e-14 * this.share)), Math.log(this.end), 32);
    return sum(nodes.map((s, i) => weights[i] * Math.exp(2 * s + this.exact.logDensity(Math.exp(s))))) / this.share;
  }
}

/** Each group's count in a range of fine bins. */
export function countsIn({ groups }: RunData, fromBin: number, toBin: number): number[] {
  return groups.map((group) => sum(group.subarray(fromBin, toBin)));
}
