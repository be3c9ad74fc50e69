/** One model or run in a plot of ρ_b: what is known of its distribution, and the times at which that matters. */
import { systemOf, type ModelSystem } from '../../dynamics/index.ts';
import { conversion, type RealFunction } from '../../model/index.ts';
import { compareRun, sampleQuantile, windowEnd, type Comparison } from '../../statistics/index.ts';
import type { Series } from '../figure.ts';
import type { DistributionPlot } from '../plot.ts';
import { curveTimes, type DensityView } from './density.ts';
import type { Input } from './inputs.ts';

/** A model or a run, with the label that it has among several. */
export interface Subject {
  input: Input<'model' | 'run'>;
  label: string;
}

export interface Layer extends Subject {
  system: ModelSystem;
  /** Of a run that has events. */
  result?: Comparison;
  /** The window of a run with a maximum duration, and its probability. */
  end: number;
  share: number;
  /** The model's time that the x axis counts in. */
  unit: number;
  /** Where the distribution matters, in the model's time. */
  span: [number, number];
}

type Known = Pick<Layer, 'input' | 'system' | 'result' | 'end' | 'share'>;

/** The projection's tail may run off the plot, but not its bulk. */
const PROJECTION_SHOWN = 0.95;

function spanOf({ input, system, result, end, share }: Known, { logDensity }: DensityView): [number, number] {
  const early = share * (logDensity ? 1e-9 : 1e-5);
  const late = 1 - (logDensity ? Math.min(1e-3, 1 / (result?.effectiveEvents || 1e6)) : 1e-3);
  const { exact, projection } = system;
  const quantile = (below: number): number =>
    !exact && result && input.kind === 'run'
      ? sampleQuantile(input.data, below)
      : (exact ?? projection).quantile(below);
  const first = quantile(early);
  const last = end < Infinity ? end : quantile(late);
  if (system.kind === 'overdamped') return [first, last];
  return [Math.min(first, projection.quantile(early)), Math.max(last, projection.quantile(PROJECTION_SHOWN))];
}

function unitOf({ input, system, result }: Known, { timeAxis }: DistributionPlot, timeUnit?: string): number {
  const { mesh } = system.projection;
  if (timeAxis === 'mean') return (system.exact ?? result ?? system.projection).mean;
  if (timeAxis === 'diffusive') return mesh.timeScale * mesh.length ** 2;
  return timeUnit && input.spec.timeUnit ? conversion('time', timeUnit, input.spec.timeUnit) : 1;
}

export function layerOf(subject: Subject, plot: DistributionPlot, view: DensityView, timeUnit?: string): Layer {
  const { input } = subject;
  const system = systemOf(input.spec);
  const data = input.kind === 'run' ? input.data : undefined;
  const result = data?.summaries.length ? compareRun(system, data) : undefined;
  const end = data ? windowEnd(data.plan) : Infinity;
  const share = end < Infinity ? system.requireExact().cdf(end) : 1;
  const known = { ...subject, system, result, end, share };
  return { ...known, unit: unitOf(known, plot, timeUnit), span: spanOf(known, view) };
}

/** A density or a cumulative probability over the visible range, from `earliest` in the model's time. */
export function curveOf(
  { share, unit, end }: Layer,
  f: RealFunction,
  earliest: number,
  range: [number, number],
  view: DensityView,
): Pick<Series, 'x' | 'y'> {
  const times = curveTimes(Math.max(range[0] * unit, earliest), Math.min(end, range[1] * unit), view);
  return { x: times.map((t) => t / unit), y: times.map((t) => (f(t) * (view.cumulative ? 1 : unit)) / share) };
}
