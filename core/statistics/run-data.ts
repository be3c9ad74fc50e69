/** A run's batches, pooled so that nothing later needs the durations themselves. */
import { quadrature, sum } from '../numerics/index.ts';
import { BINS, type Batch, type BatchSummary, type RunPlan, type Tally } from '../sampling/index.ts';
import type { Distribution } from '../theory/index.ts';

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

/** The longest duration that a run can give. */
export function windowEnd({ maxDuration, longestSteps, dt }: RunPlan): number {
  return maxDuration === undefined ? Infinity : longestSteps * dt;
}

/** Where a fine bin starts. */
export function binEdge(plan: RunPlan, bin: number): number {
  if (bin === 0) return 0;
  const edge = bin === BINS ? Infinity : (plan.binOrigin + bin * plan.binWidth) * plan.dt;
  return Math.min(windowEnd(plan), edge);
}

/** What a run should find: ρ_b, renormalised on the window up to its maximum duration if it has one. */
export class Expectation {
  readonly exact: Distribution;
  readonly end: number;
  /** The probability of the window. */
  readonly share: number;
  readonly #plan: RunPlan;

  constructor(exact: Distribution, plan: RunPlan) {
    this.exact = exact;
    this.#plan = plan;
    this.end = windowEnd(plan);
    this.share = exact.cdf(this.end);
  }

  probability(fromBin: number, toBin: number): number {
    return this.exact.probability(binEdge(this.#plan, fromBin), binEdge(this.#plan, toBin)) / this.share;
  }

  /** The first fine bin with at least this probability below it. */
  binAt(share: number): number {
    let low = 0;
    let high = BINS;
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

/** The share of all events in each fine bin. */
function binShares(data: RunData): number[] {
  const counts = Array.from({ length: BINS }, (_, bin) => sum(countsIn(data, bin, bin + 1)));
  const events = sum(counts);
  return counts.map((count) => count / events);
}

/** The end of the fine bin in which that share of a run's events is reached. */
export function sampleQuantile(data: RunData, share: number): number {
  let below = 0;
  const bin = binShares(data).findIndex((own) => (below += own) >= share * (1 - 1e-12));
  return binEdge(data.plan, Math.min(BINS - 1, bin + 1));
}

/** The fourth central moment over the square of the second, from the fine histogram. */
export function sampleKurtosis(data: RunData): number {
  const shares = binShares(data);
  const mean = sum(shares.map((share, bin) => share * bin));
  const central = (power: number): number => sum(shares.map((share, bin) => share * (bin - mean) ** power));
  return central(4) / central(2) ** 2;
}
