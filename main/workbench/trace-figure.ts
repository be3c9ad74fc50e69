/** What the window shows of a trace, asked for in words. */
import { stretchOf } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import type { DataPlot, FigureSpec } from '../../core/figures/index.ts';
import { requireCount } from '../../core/limits.ts';
import type { StoredTrace } from '../store/datasets.ts';
import { TRACE } from './kinds/data.ts';
import { figureWith } from './kinds/kind.ts';
import type { Workbench } from './workbench.ts';

export interface TraceDisplay {
  /** A plot's title, in lower case. */
  plot?: string;
  start?: number;
  end?: number;
  /** The frames of a running mean. */
  smooth?: number;
}

export function traceFigure(
  { project }: Workbench,
  id: number,
  { plot = 'trace', start, end, smooth }: TraceDisplay,
): FigureSpec {
  const choices = new Map(TRACE.plots(project, id).map(([title, own]) => [title.toLowerCase(), own as DataPlot]));
  const chosen = choices.get(plot);
  if (!chosen) throw new InputError(`A trace has no plot "${plot}". It has ${[...choices.keys()].join(', ')}.`, 'plot');
  const trace = project.datasets.get<StoredTrace>(id);
  if (smooth !== undefined) {
    if (chosen.view === 'spectrum')
      throw new InputError('A spectrum is of the raw frames, so it has no running mean.', 'smooth');
    requireCount(smooth, 1, trace.values.length, 'The number of frames in the running mean', 'smooth');
  }
  if (start === undefined && end === undefined) return figureWith({ ...chosen, smoothing: smooth });
  const { first, trace: part } = stretchOf(trace, { start, end });
  const times: [number, number] = [
    start ?? 0,
    Math.min(end ?? Infinity, (first + part.values.length) * trace.frameTime),
  ];
  return figureWith({ ...chosen, smoothing: smooth, [chosen.view === 'values' ? 'span' : 'stretch']: times });
}
