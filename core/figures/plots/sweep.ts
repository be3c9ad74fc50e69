/** A sweep's results: a quantity against a parameter, a heat map over two, or the family of densities. */
import { InputError } from '../../errors.ts';
import { counted, formatNumber } from '../../format.ts';
import { withValues, type ModelSpec, type Values } from '../../model/spec.ts';
import { extent, linearSpace } from '../../numerics/arrays.ts';
import { preparePoint, type PointTheory, type SweepPoint } from '../../sweep/point.ts';
import { QUANTITIES, type Quantity } from '../../sweep/quantities.ts';
import type { Axis, Panel, Series } from '../figure.ts';
import { literal } from '../markup.ts';
import type { SweepPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, inverseUnit, nthStyle, symbolOf } from './axes.ts';
import { subjectsPanel } from './distribution.ts';
import { inputOf, type Input, type Inputs } from './inputs.ts';

/** A point with its place in the sweep, which is what a click reports. */
type Numbered = SweepPoint & { index: number; exact: PointTheory };

interface Group {
  label: string;
  sweep: Input<'sweep'>;
  points: Numbered[];
  /** Clicks report places in the first sweep alone. */
  clickable: boolean;
}

const MOST_CURVES = 7;
const SMOOTH_POINTS = 60;

function describe(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${symbolOf(name)} = ${formatNumber(value)}`)
    .join(', ');
}

/** Logarithmic for values that span decades in even ratios. */
function naturalScale(values: number[]): Axis['scale'] {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, middle, high] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  return low > 0 && high > 15 * low && middle - low < 0.27 * (high - low) ? 'log' : 'linear';
}

function quantityAxis({ symbol, unit }: Quantity, { timeUnit }: ModelSpec, values: number[]): Axis {
  const [low, high] = extent(values);
  const scale = high > 1000 * low ? naturalScale(values) : 'linear';
  return axis(symbol, unit === 'time' ? timeUnit : unit === 'rate' ? inverseUnit(timeUnit) : unit, { scale });
}

function parameterAxis(name: string, spec: ModelSpec, points: SweepPoint[]): Axis {
  const units = new Map([
    ['dt', spec.timeUnit],
    ['temperature', 'K'],
    ['from', spec.lengthUnit],
    ['to', spec.lengthUnit],
  ]);
  return axis(symbolOf(name), units.get(name), {
    scale: naturalScale(points.map(({ parameters }) => parameters[name])),
  });
}

function selected({ points }: Input<'sweep'>, { fixed = {}, x, y }: SweepPlot): Numbered[] {
  if (!(x in points[0].parameters)) throw new InputError(`This sweep does not vary ${x}.`);
  const held = Object.entries(fixed).filter(([name]) => name !== x && name !== y);
  return points
    .flatMap((point, index) => (point.exact ? [{ ...point, exact: point.exact, index }] : []))
    .filter(({ parameters }) => held.every(([name, value]) => parameters[name] === value))
    .sort((a, b) => a.parameters[x] - b.parameters[x]);
}

/** Up to MOST_CURVES items, evenly spread. */
function thinned<T>(items: T[], what: string, notes: string[]): T[] {
  if (items.length <= MOST_CURVES) return items;
  notes.push(`${MOST_CURVES} of ${counted(items.length, what)} are shown.`);
  return linearSpace(0, items.length - 1, MOST_CURVES).map((index) => items[Math.round(index)]);
}

function groupsOf(sweeps: Input<'sweep'>[], plot: SweepPlot): Group[] {
  return sweeps.flatMap((sweep) => {
    const groups = new Map<string, Group>();
    for (const point of selected(sweep, plot)) {
      const others = Object.entries(point.parameters).filter(
        ([name]) => name !== plot.x && !(name in (plot.fixed ?? {})),
      );
      const key = JSON.stringify(others);
      const label = (): string =>
        [sweeps.length > 1 ? literal(sweep.name) : '', describe(Object.fromEntries(others))].filter(Boolean).join(', ');
      if (!groups.has(key)) groups.set(key, { label: label(), sweep, points: [], clickable: sweep === sweeps[0] });
      groups.get(key)?.points.push(point);
    }
    return [...groups.values()];
  });
}

/** The group's theory, with more computed between its points where they are too few for a smooth line. */
function smoothTheory({ points, sweep }: Group, name: string, log: boolean): { at: number; exact?: PointTheory }[] {
  const parts = name === 'dt' ? 1 : Math.ceil(SMOOTH_POINTS / points.length);
  return points.flatMap(({ parameters, exact }, i) => {
    const [from, to] = [parameters[name], points[i + 1]?.parameters[name]];
    const shares = to === undefined ? [] : linearSpace(0, 1, parts + 1).slice(1, -1);
    const between = shares.map((share) => (log && from > 0 ? from * (to / from) ** share : from + share * (to - from)));
    return [
      { at: from, exact },
      ...between.map((at) => ({ at, exact: preparePoint(sweep.spec, null, { ...parameters, [name]: at }).exact })),
    ];
  });
}

function groupSeries(group: Group, index: number, alone: boolean, plot: SweepPlot, log: boolean): Series[] {
  const quantity: Quantity = QUANTITIES[plot.quantity];
  const across = (at: number, exact?: PointTheory): number =>
    plot.against ? ((exact && QUANTITIES[plot.against].exact(exact)) ?? NaN) : at;
  const smooth = smoothTheory(group, plot.x, log);
  const line = (value: Quantity['exact']): Pick<Series, 'kind' | 'x' | 'y'> => ({
    kind: 'line',
    x: smooth.map(({ at, exact }) => across(at, exact)),
    y: smooth.map(({ exact }) => (exact && value(exact)) ?? null),
  });
  const marks = (
    points: Numbered[],
    value: (point: Numbered) => number | undefined,
  ): Pick<Series, 'kind' | 'x' | 'y' | 'links'> => ({
    kind: 'points',
    x: points.map(({ parameters, exact }) => across(parameters[plot.x], exact)),
    y: points.map((point) => value(point) ?? null),
    links: group.clickable ? points.map((point) => point.index) : undefined,
  });
  const { colour, marker } = nthStyle(index);
  const measured = (point: Numbered): [number, number] | undefined =>
    point.simulated ? quantity.simulated?.(point.simulated) : undefined;
  const runs = group.points.filter(measured);
  const few = group.points.length <= 60;
  const series: Series[] = [
    {
      key: `exact-${index}`,
      label: alone ? 'Exact' : runs.length || few ? '' : group.label,
      colour: alone ? 0 : colour,
      ...line(quantity.exact),
    },
  ];
  const estimate = quantity.estimate && plot.x !== 'dt' ? line(quantity.estimate) : undefined;
  if (estimate?.y.some((value) => value !== null)) {
    series.push({
      key: `estimate-${index}`,
      label: index ? '' : (quantity.estimateLabel ?? ''),
      colour: alone ? 2 : colour,
      dash: 'dashed',
      ...estimate,
    });
  }
  const exactValue = (point: Numbered): number | undefined => quantity.exact(point.exact);
  if (runs.length) {
    const error = runs.map((point) => measured(point)?.[1] ?? 0);
    series.push({
      key: `runs-${index}`,
      label: alone ? 'Simulated' : group.label,
      colour,
      marker,
      error,
      ...marks(runs, (point) => measured(point)?.[0]),
    });
  } else if (few) {
    series.push({
      key: `points-${index}`,
      label: alone ? '' : group.label,
      colour: alone ? 0 : colour,
      marker,
      ...marks(group.points, exactValue),
    });
  }
  const marked = group.points.filter(({ parameters }) => parameters[plot.x] === plot.mark);
  if (marked.length)
    series.push({
      key: `marked-${index}`,
      label: '',
      colour,
      marker,
      filled: true,
      weight: 1.3,
      ...marks(marked, exactValue),
    });
  return series;
}

function curvePanel(sweeps: Input<'sweep'>[], { plot, x: edit }: PanelSpec<SweepPlot>): Panel {
  const notes: string[] = [];
  const groups = thinned(groupsOf(sweeps, plot), 'curve', notes);
  const { spec, points } = sweeps[0];
  const x = plot.against ? quantityAxis(QUANTITIES[plot.against], spec, []) : parameterAxis(plot.x, spec, points);
  const series = groups.flatMap((group, index) =>
    groupSeries(group, index, groups.length === 1, plot, (edit?.scale ?? x.scale) === 'log'),
  );
  const values = series.flatMap(({ y }) => y.filter((value) => value !== null));
  if (groups.length && !values.length) notes.push('This quantity does not apply to these models.');
  return { x, y: quantityAxis(QUANTITIES[plot.quantity], spec, values), series, notes };
}

function mapPanel(sweep: Input<'sweep'>, plot: SweepPlot): Panel {
  const { x, y } = plot;
  if (!y || y === x || !(y in sweep.points[0].parameters))
    throw new InputError('A heat map needs two varied parameters.');
  const others = Object.entries(sweep.points[0].parameters).filter(([name]) => name !== x && name !== y);
  const fixed = Object.fromEntries(others.map(([name, first]) => [name, plot.fixed?.[name] ?? first]));
  const points = selected(sweep, { ...plot, fixed });
  const quantity: Quantity = QUANTITIES[plot.quantity];
  const values = points.map(
    ({ exact, simulated }) =>
      (plot.quantity === 'offset' ? simulated && quantity.simulated?.(simulated)?.[0] : quantity.exact(exact)) ?? null,
  );
  const [across, down] = [x, y].map((name) => points.map(({ parameters }) => parameters[name]));
  const colour = quantityAxis(
    quantity,
    sweep.spec,
    values.filter((value) => value !== null),
  );
  return {
    x: parameterAxis(x, sweep.spec, sweep.points),
    y: parameterAxis(y, sweep.spec, sweep.points),
    title: describe(fixed),
    series: [],
    map: { x: across, y: down, values, links: points.map(({ index }) => index), colour },
  };
}

function familyPanel(sweep: Input<'sweep'>, panel: PanelSpec<SweepPlot>): Panel {
  const notes: string[] = [];
  const subjects = thinned(selected(sweep, panel.plot), 'curve', notes).map(({ parameters }) => ({
    input: { kind: 'model' as const, name: '', provenance: '', spec: withValues(sweep.spec, parameters) },
    label: describe(parameters),
  }));
  if (!subjects.length) throw new InputError('No point of this sweep has been computed yet.');
  return { ...subjectsPanel(subjects, panel, { kind: 'distribution', sources: [] }), notes };
}

export function sweepPanel(panel: PanelSpec<SweepPlot>, inputs: Inputs): Panel {
  const sweeps = panel.plot.sweeps.map((id) => inputOf(inputs, id, 'sweep'));
  if (panel.plot.view === 'curve') return curvePanel(sweeps, panel);
  return panel.plot.view === 'map' ? mapPanel(sweeps[0], panel.plot) : familyPanel(sweeps[0], panel);
}
