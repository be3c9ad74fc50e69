/** A FigureSpec and the items that it refers to, made into a Figure. */
import { counted } from '../format.ts';
import type { Axis, Figure, Panel, Series } from './figure.ts';
import { columnCount } from './panels.ts';
import { sourcesOf } from './plot.ts';
import { plainPanel } from './plots/index.ts';
import type { Inputs } from './plots/inputs.ts';
import { recordingPanel } from './plots/trace.ts';
import type { FigureSpec, PanelSpec } from './spec.ts';

function defined<T extends object>(edit: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(edit ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function editedAxis(axis: Axis, edit: Partial<Axis> | undefined): Axis {
  const own = (end: number | undefined): number | undefined =>
    edit?.scale === 'log' && end !== undefined && end <= 0 ? undefined : end;
  return { ...axis, min: own(axis.min), max: own(axis.max), ...defined(edit) };
}

/** A figure of a model that was made from a doubtful result says so in print. */
function originRemarks({ plot }: PanelSpec, inputs: Inputs): string[] {
  const isDoubtful = sourcesOf(plot).some((source) => {
    const input = typeof source === 'number' ? inputs.get(source) : { spec: source };
    return input && 'spec' in input && input.spec.origin?.doubtful;
  });
  return isDoubtful ? ['From a doubtful result'] : [];
}

function editedPanel(spec: PanelSpec, inputs: Inputs): Panel {
  const panel = plainPanel(spec, inputs);
  const x = editedAxis(panel.x, spec.x);
  const y = editedAxis(panel.y, spec.y);
  const map = panel.map && { ...panel.map, colour: editedAxis(panel.map.colour, spec.colourBar) };
  const edited = (all: Series[], prefix = ''): Series[] =>
    all.map((own) => ({ ...own, ...defined(spec.series?.[prefix + own.key]) }));
  const series = edited(panel.series);
  const points = series.filter(({ kind, hidden }) => kind === 'points' && !hidden);
  const negative =
    y.scale === 'log' ? points.flatMap((own) => own.y).filter((value) => value !== null && value < 0).length : 0;
  const notes = [
    ...(panel.notes ?? []),
    ...(negative ? [`The logarithmic axis hides ${counted(negative, 'negative value')}.`] : []),
  ];
  const { title, legend, annotations, inset } = spec;
  // An inset has no room for a strip.
  const strip = inset ? undefined : panel.strip && { ...panel.strip, series: edited(panel.strip.series, 'residual-') };
  const doubts = originRemarks(spec, inputs);
  const remarks = doubts.length ? [...(panel.remarks ?? []), ...doubts] : undefined;
  return { ...panel, ...defined({ title, legend, annotations, inset, map, remarks }), x, y, series, strip, notes };
}

/** As plain data: with the points that are drawn, or with every point. */
function settled(panel: Panel, everyPoint: boolean): Panel {
  const series = panel.series.map(({ unthinned, ...own }) =>
    everyPoint && !own.hidden ? { ...own, ...unthinned?.() } : own,
  );
  return { ...panel, series };
}

export function buildFigure(spec: FigureSpec, inputs: Inputs, { everyPoint = false } = {}): Figure {
  const panels = spec.panels.map((panel) => settled(editedPanel(panel, inputs), everyPoint));
  const provenance = [...inputs.values()].map((input) => input.provenance);
  return { panels, columns: columnCount(spec), provenance };
}

/** Of a trace that is in no project. */
export function tracePanel(...input: Parameters<typeof recordingPanel>): Panel {
  return settled(recordingPanel(...input), false);
}
