/** Histograms with error bars, and their residuals from the expected probabilities. */
import { indexBelow, sum } from '../numerics/index.ts';
import { BINS } from '../sampling/index.ts';
import { binEdge, countsIn, spreadError, windowEnd, type Expectation, type RunData } from './run-data.ts';

export interface Histogram {
  /** A bin's centre; its upper edge in a cumulative histogram. */
  times: number[];
  values: number[];
  errors: number[];
  /** In standard errors; null where too few events are expected for that to mean anything. */
  residuals: (number | null)[];
  /** The share of events outside the bins. */
  outside: number;
}

export interface Binning {
  from: number;
  to: number;
  bins: number;
  logarithmic: boolean;
  cumulative: boolean;
}

interface Bin {
  from: number;
  to: number;
  observed: number;
  expected: number;
  /** From the spread between chains. */
  spread?: number;
}

const FEWEST_EXPECTED = 3;

function assemble(bins: Bin[], events: number, effectiveEvents: number, cumulative: boolean): Histogram {
  const binomial = (share: number, count: number): number => Math.sqrt(Math.max(0, share * (1 - share)) / count);
  const error = ({ spread }: Bin, share: number): number =>
    spread === undefined ? binomial(share, effectiveEvents) : Math.max(spread, binomial(share, events));
  const width = (bin: Bin): number => (cumulative ? 1 : bin.to - bin.from);
  return {
    times: bins.map((bin) => (cumulative ? bin.to : (bin.from + bin.to) / 2)),
    values: bins.map((bin) => bin.observed / width(bin)),
    errors: bins.map((bin) => error(bin, bin.observed) / width(bin)),
    residuals: bins.map((bin) => {
      const scarce = Math.min(bin.expected, 1 - bin.expected) * effectiveEvents < FEWEST_EXPECTED;
      const unexpected = Math.abs(bin.observed - bin.expected) * effectiveEvents >= 2 * FEWEST_EXPECTED;
      if (!scarce) return (bin.observed - bin.expected) / error(bin, bin.expected);
      return unexpected && error(bin, bin.observed) > 0
        ? (bin.observed - bin.expected) / error(bin, bin.observed)
        : null;
    }),
    outside: cumulative ? 0 : Math.max(0, 1 - sum(bins.map((bin) => bin.observed))),
  };
}

/** Edges at whole multiples of `unit`, as indices, covering the range. */
function latticeEdges({ from, to, bins, logarithmic }: Binning, unit: number): number[] {
  const first = Math.max(0, Math.floor(from / unit));
  const last = Math.ceil(to / unit);
  if (logarithmic) {
    const start = Math.max(1, first);
    return [...new Set(Array.from({ length: bins + 1 }, (_, i) => Math.round(start * (last / start) ** (i / bins))))];
  }
  const stride = Math.max(1, Math.round((last - first) / bins));
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, i) => last - i * stride).reverse();
}

/** Without an expectation the residuals are NaN. */
export function runHistogram(
  data: RunData,
  expectation: Expectation | undefined,
  effectiveEvents: number,
  binning: Binning,
): Histogram {
  const { plan } = data;
  const { binWidth, dt } = plan;
  const to = Math.min(binning.to, binEdge(plan, BINS - 1));
  const edges = latticeEdges({ ...binning, to: to * (1 - 1e-12), from: Math.min(binning.from, to) }, binWidth * dt);
  const sizes = countsIn(data, 0, BINS);
  const bins = edges.slice(1).map((last, i): Bin => {
    const first = binning.cumulative ? 0 : edges[i];
    const end = binEdge(plan, last) === windowEnd(plan) ? BINS : last;
    const counts = countsIn(data, first, end);
    return {
      from: binEdge(plan, first),
      to: binEdge(plan, end),
      observed: sum(counts) / sum(sizes),
      expected: expectation?.probability(first, end) ?? NaN,
      spread: sizes.length >= 8 ? spreadError(counts, sizes) : undefined,
    };
  });
  return assemble(bins, sum(sizes), effectiveEvents, binning.cumulative);
}

/** For sorted independent values. Bins are whole multiples of `unit`, so frames do not alias. */
export function sampleHistogram(
  sorted: Float64Array,
  binning: Binning,
  unit: number | undefined,
  probability: (from: number, to: number) => number,
): Histogram {
  const step = unit ?? (binning.logarithmic ? binning.from / 1000 : (binning.to - binning.from) / binning.bins / 1000);
  const edges = latticeEdges(binning, step).map((index) => index * step);
  const below = (t: number): number => (sorted[0] > t ? 0 : indexBelow(sorted, t) + 1);
  const bins = edges.slice(1).map((to, i): Bin => {
    const from = binning.cumulative ? 0 : edges[i];
    return { from, to, observed: (below(to) - below(from)) / sorted.length, expected: probability(from, to) };
  });
  return assemble(bins, sorted.length, sorted.length, binning.cumulative);
}
