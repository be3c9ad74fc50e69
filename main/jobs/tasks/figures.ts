import { buildFigure, type Figure, type FigureSpec, type Inputs } from '../../../core/figures/index.ts';
import type { renderFile } from '../../export/render.ts';

/** The window shows up to this many traces at once. */
const MOST_TRACES = 2;
/** By name, with the one used last at the end. */
const recent = new Map<string, Float64Array>();

/**
 * Shared memory reaches a worker as a new array with every task, and plots keep what they work out by array. So the
 * host names each trace's values, and the array that first came under that name stands in for later ones.
 */
function plot(spec: FigureSpec, inputs: Inputs, names: Map<number, string>): Figure {
  for (const [id, name] of names) {
    const input = inputs.get(id);
    if (input?.kind !== 'trace') continue;
    const values = recent.get(name) ?? input.trace.values;
    recent.delete(name);
    recent.set(name, values);
    inputs.set(id, { ...input, trace: { ...input.trace, values } });
  }
  for (const name of [...recent.keys()].slice(0, -MOST_TRACES)) recent.delete(name);
  return buildFigure(spec, inputs);
}

/** Every frame of a trace is too much to pass between threads, so a figure is built where it is written. */
async function exportFigure(
  spec: FigureSpec,
  inputs: Inputs,
  options: Parameters<typeof renderFile>[2],
  madeWith: string,
): ReturnType<typeof renderFile> {
  const figure = buildFigure(spec, inputs, { everyPoint: options.format === 'csv' || options.format === 'json' });
  const { renderFile: render } = await import('../../export/render.ts');
  return render({ ...figure, provenance: [madeWith, ...figure.provenance] }, spec, options);
}

export const FIGURE_TASKS = { plot, exportFigure };
