/** A sweep's quantity against a parameter: theory as lines, and simulations as points with error bars. */
import { dynamicsKind, withValues } from '../../model/index.ts';
import { linearSpace } from '../../numerics/index.ts';
import { preparePoint, QUANTITIES, type Quantity, type SweepPoint } from '../../sweep/index.ts';
import type { Panel, Series } from '../figure.ts';
import { literal } from '../markup.ts';
import type { SweepPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { nthStyle } from './axes.ts';
import type { Input } from './inputs.ts';
import {
  describe,
  exactValue,
  parameterAxis,
  projectedMean,
  quantityAxis,
  selected,
  simulatedValue,
  thinned,
  unsimulatedRemarks,
  type Numbered,
} from './sweep-points.ts';

/** The points that differ only in the parameter along x. */
interface Group {
  label: string;
  sweep: Input<'sweep'>;
  points: Numbered[];
  /** Clicks report places in the first sweep alone. */
  clickable: boolean;
}

/** A group with its place in the plot. */
interface Curve extends Group {
  plot: SweepPlot;
  index: number;
  alone: boolean;
}

type Theory = Pick<SweepPoint, 'parameters' | 'exact'>;

const SMOOTH_POINTS = 60;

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
    return [...groups.values()].filter(({ points }) => points.some(({ exact, simulated }) => exact || simulated));
  });
}

/** The group's theory, with more between its points where they are too few for a smooth line and that is quick. */
function smoothTheory({ points: all, sweep, plot: { x: name } }: Curve, log: boolean): Theory[] {
  const points = all.filter(({ exact }) => exact);
  const quick = points.every(({ parameters }) => dynamicsKind(withValues(sweep.spec, parameters)) === 'overdamped');
  if (!quick) return all;
  const parts = name === 'dt' ? 1 : Math.ceil(SMOOTH_POINTS / points.length);
  return points.flatMap((point, i) => {
    const from = point.parameters[name];
    const to = points[i + 1]?.parameters[name];
    const shares = to === undefined ? [] : linearSpace(0, 1, parts + 1).slice(1, -1);
    const between = shares.map((share): Theory => {
      const at = log && from > 0 ? from * (to / from) ** share : from + share * (to - from);
      const parameters = { ...point.parameters, [name]: at };
      return { parameters, exact: preparePoint(sweep.spec, null, parameters).exact ?? null };
    });
    return [point, ...between];
  });
}

function placed<P extends Theory>(
  { plot: { x, against } }: Curve,
  points: P[],
  value: (point: P) => number | undefined,
): Pick<Series, 'x' | 'y'> {
  return {
    x: points.map((point) => (against ? (exactValue(QUANTITIES[against], point) ?? NaN) : point.parameters[x])),
    y: points.map((point) => value(point) ?? null),
  };
}

/** Values with no neighbour to be joined to are marked, where a line would not show. */
function lineOrMarks(series: Omit<Series, 'kind'>): Series[] {
  const { y } = series;
  if (y.every((value) => value === null)) return [];
  const joined = y.some((value, i) => i > 0 && value !== null && y[i - 1] !== null);
  return [
    joined ? { ...series, kind: 'line' } : { ...series, kind: 'points', marker: 'diamond', filled: true, weight: 0.6 },
  ];
}

function theorySeries(curve: Curve, log: boolean, label: string): Series[] {
  const { plot, index, alone } = curve;
  const quantity: Quantity = QUANTITIES[plot.quantity];
  const { colour } = nthStyle(index);
  const smooth = smoothTheory(curve, log);
  const exact = placed(curve, smooth, (point) => exactValue(quantity, point));
  const estimate = placed(curve, plot.x === 'dt' ? [] : smooth, (point) =>
    point.exact ? quantity.estimate?.(point.exact) : undefined,
  );
  const projected = plot.quantity === 'mean' ? curve.points.filter((point) => projectedMean(point)) : [];
  // Among several curves, the markers' entry in the legend stands for the whole curve.
  const ofCurve = alone ? [] : [`runs-${index}`, `points-${index}`];
  const ofExact = curve.sweep.settings ? ['exact-0', ...ofCurve] : ofCurve;
  return [
    { key: `exact-${index}`, label: alone ? 'Exact' : label, listedAs: ofExact, colour: alone ? 0 : colour, ...exact },
    {
      key: `estimate-${index}`,
      label: index ? '' : (quantity.estimateLabel ?? ''),
      listedAs: ['estimate-0', ...ofCurve],
      colour: alone ? 2 : colour,
      dash: 'dashed' as const,
      ...estimate,
    },
    {
      key: `projection-${index}`,
      label: index ? '' : 'One-dimensional projection',
      listedAs: ['projection-0', ...ofCurve],
      colour: alone ? 7 : colour,
      dash: 'dotted' as const,
      ...placed(curve, projected, projectedMean),
    },
  ].flatMap(lineOrMarks);
}

/** A point that is still to be simulated gets no marker. */
function pointSeries(curve: Curve): Series[] {
  const { plot, index, alone, label, points, sweep } = curve;
  const quantity: Quantity = QUANTITIES[plot.quantity];
  const { colour, marker } = nthStyle(index);
  const marks = (own: Numbered[], value: (point: Numbered) => number | undefined): Omit<Series, 'key' | 'label'> => ({
    kind: 'points',
    colour,
    marker,
    links: curve.clickable ? own.map((point) => point.index) : undefined,
    ...placed(curve, own, value),
  });
  const exactMarks = (own: Numbered[]): Omit<Series, 'key' | 'label'> =>
    marks(own, (point) => exactValue(quantity, point));
  const runs = points.filter((point) => simulatedValue(quantity, point));
  const done = points.filter(
    (point) => exactValue(quantity, point) !== undefined && (point.simulated || !sweep.settings),
  );
  const marked = done.filter(({ parameters }) => parameters[plot.x] === plot.mark);
  const series: Series[] = [];
  if (runs.length) {
    series.push({
      ...marks(runs, (point) => simulatedValue(quantity, point)?.[0]),
      key: `runs-${index}`,
      label: alone ? 'Simulated' : label,
      error: runs.map((point) => simulatedValue(quantity, point)?.[1] ?? 0),
    });
  } else if (done.length && points.length <= SMOOTH_POINTS) {
    series.push({
      ...exactMarks(done),
      key: `points-${index}`,
      listedAs: [`exact-${index}`],
      label: alone ? '' : label,
      colour: alone ? 0 : colour,
    });
  }
  if (marked.length)
    series.push({
      ...exactMarks(marked),
      key: `marked-${index}`,
      label: '',
      name: 'Marked point',
      filled: true,
      weight: 1.3,
    });
  return series;
}

export function curvePanel(sweeps: Input<'sweep'>[], { plot, x: edit }: PanelSpec<SweepPlot>): Panel {
  const { shown, remarks } = thinned(groupsOf(sweeps, plot));
  const { spec } = sweeps[0];
  const x = plot.against ? quantityAxis(QUANTITIES[plot.against], spec, []) : parameterAxis(plot.x, sweeps[0]);
  const series = shown.flatMap((group, index) => {
    const curve = { ...group, plot, index, alone: shown.length === 1 };
    const points = pointSeries(curve);
    // Markers name the curve where there are any, and the first line among runs then says what the lines are.
    const ofLine = !points.length ? group.label : index === 0 && points[0].error ? 'Exact' : '';
    return [...theorySeries(curve, (edit?.scale ?? x.scale) === 'log', ofLine), ...points];
  });
  const values = series.flatMap(({ y }) => y.filter((value) => value !== null));
  remarks.push(...unsimulatedRemarks(sweeps.flatMap((sweep) => (sweep.settings ? selected(sweep, plot) : []))));
  const notes = shown.length && !values.length ? ['This quantity does not apply to these models.'] : [];
  return { x, y: quantityAxis(QUANTITIES[plot.quantity], spec, values), series, remarks, notes };
}
