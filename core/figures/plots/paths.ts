/** Sampled paths: a bundle with the optimal path on top, a long trajectory, or one event cut from it. */
import { systemOf, type ModelSystem } from '../../dynamics/index.ts';
import { InputError, valueOrReason } from '../../errors.ts';
import { formatNumber, formatPercent } from '../../format.ts';
import { requirePositive } from '../../limits.ts';
import type { Model } from '../../model/index.ts';
import type { PathSample, SampledPath } from '../../sampling/index.ts';
import { Landscape, PathIntegral } from '../../theory/index.ts';
import type { Panel, Series } from '../figure.ts';
import type { PathsPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, wallGuides } from './axes.ts';
import { inputOf, type Inputs } from './inputs.ts';

type Content = Pick<Panel, 'series' | 'notes' | 'guides'>;

function durationOf({ times }: SampledPath): number {
  return times[times.length - 1];
}

/** Many paths as one series, with gaps between them. */
function joined(paths: SampledPath[]): Pick<Series, 'x' | 'y'> {
  return {
    x: paths.flatMap((path) => [...path.times, durationOf(path)]),
    y: paths.flatMap(({ positions }) => [...positions, null]),
  };
}

/** A path from b to a, run backwards, is a path from a to b. */
function rightward(path: SampledPath, { a, b }: Model): SampledPath {
  if (path.positions[0] < (a + b) / 2) return path;
  return {
    ...path,
    times: path.times.map((t) => durationOf(path) - t).reverse(),
    positions: path.positions.toReversed(),
  };
}

function bundle(system: ModelSystem, { paths }: PathSample, duration: number): Content {
  requirePositive(duration, 'The duration of the optimal path', 'duration');
  const sampled = joined(paths.map((path) => rightward(path, system.model)));
  const series: Series[] = paths.length
    ? [{ key: 'paths', kind: 'line', label: 'Sampled', colour: 1, faint: true, weight: 0.5, ...sampled }]
    : [];
  const optimal = valueOrReason(() => {
    const { mesh } = system.requireOverdamped('The optimal path');
    return new PathIntegral(new Landscape(mesh)).path(duration);
  });
  if (typeof optimal === 'string') return { series, notes: [optimal] };
  series.push({
    key: 'optimal',
    kind: 'line',
    label: 'Optimal',
    colour: 0,
    weight: 1.6,
    x: optimal.times,
    y: optimal.positions,
  });
  const note =
    optimal.propagator === null
      ? `No moving path is this slow, so the optimal one rests for ${formatPercent(optimal.rest / duration)} of its time.`
      : `Optimal path: E = ${formatNumber(optimal.energy)}, quadratic propagator G = ${formatNumber(optimal.propagator)}.`;
  return { series, notes: [note] };
}

function trajectory({ paths, trajectory: whole }: PathSample, { a, b }: Model): Content {
  if (!whole && !paths.length) return { series: [], notes: ['There are no events yet.'] };
  if (!whole) throw new InputError('Only a brute-force run has a long trajectory.');
  const marks = { x: paths.map((path) => path.start + durationOf(path) / 2), y: paths.map(() => (a + b) / 2) };
  return {
    series: [
      {
        key: 'trajectory',
        kind: 'line',
        label: '',
        name: 'Trajectory',
        colour: 1,
        weight: 0.5,
        x: whole.times,
        y: whole.positions,
      },
      {
        key: 'events',
        kind: 'points',
        label: 'Transition events',
        colour: 2,
        filled: true,
        ...marks,
        links: [...paths.keys()],
      },
    ],
  };
}

function event({ paths }: PathSample, index: number): Content {
  const path = paths[index];
  if (!path)
    throw new InputError(paths.length ? `This run kept ${paths.length} paths.` : 'Run a simulation to see its paths.');
  const x = path.times.map((t) => t + path.start);
  const first = x[0];
  const last = x[x.length - 1];
  const margin = 0.08 * (last - first);
  return {
    series: [
      { key: 'event', kind: 'line', label: '', name: 'Event', colour: 2, weight: 0.7, x, y: path.positions },
      {
        key: 'margins',
        kind: 'line',
        label: '',
        name: 'Margins',
        colour: 0,
        x: [first - margin, last + margin],
        y: [null, null],
      },
    ],
    guides: [
      { axis: 'x', at: first, label: 'leaves' },
      { axis: 'x', at: last, label: 'arrives' },
    ],
  };
}

export function pathsPanel({ plot }: PanelSpec<PathsPlot>, inputs: Inputs): Panel {
  const input = inputOf(inputs, plot.source, 'model', 'run');
  const system = systemOf(input.spec);
  const { model } = system;
  const sample = (input.kind === 'run' && input.sample) || { paths: [] };
  const typical = Math.min(system.projection.mean, (input.kind === 'run' && input.data.plan.maxDuration) || Infinity);
  const content =
    plot.view === 'bundle'
      ? bundle(system, sample, plot.duration ?? typical)
      : plot.view === 'event'
        ? event(sample, plot.event ?? 0)
        : trajectory(sample, model);
  const walls = wallGuides('y', model.a, model.b).map((guide) => ({ ...guide, handle: undefined }));
  return {
    x: axis('$t$', input.spec.timeUnit),
    y: axis('$x$', input.spec.lengthUnit),
    ...content,
    guides: [...walls, ...(content.guides ?? [])],
  };
}
