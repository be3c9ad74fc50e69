/** The part of a plot that is on show. */
import type { Axis, Panel, PanelSpec, Series } from '../../../core/figures/index.ts';
import { clamp } from '../../../core/numerics/index.ts';

export type Span = [number, number];

/** An axis without a span follows the data. */
export interface View {
  x?: Span;
  y?: Span;
}

/** What a drag does. */
export type Tool = 'zoom' | 'pan' | 'select';

export const FEWEST_FRAMES = 4;
/** Beyond these, doubles no longer tell the ticks apart, or overflow. */
const NARROWEST = 1e-10;
const LARGEST = 1e150;

/** The span, kept within a recording's frames; undefined if the axis cannot show it. */
export function possibleSpan({ frames, scale }: Axis, [min, max]: Span): Span | undefined {
  if (frames && scale === 'linear') {
    const last = (frames.count - 1) * frames.time;
    const width = clamp(max - min, FEWEST_FRAMES * frames.time, last);
    const start = clamp((min + max - width) / 2, 0, last - width);
    return width > 0 ? [start, start + width] : undefined;
  }
  const size = Math.max(Math.abs(min), Math.abs(max));
  const least = scale === 'log' ? min : size;
  return max - min > NARROWEST * size && size < LARGEST && least > 1 / LARGEST ? [min, max] : undefined;
}

const isOff = ({ key, listedAs = [] }: Series, switchedOff: string[]): boolean =>
  [key, ...listedAs].some((own) => switchedOff.includes(own));

/** The edits that leave out of an export what the legend has switched off. */
export function hidingEdits({ series, strip }: Panel, switchedOff: string[]): PanelSpec['series'] {
  const keys = (all: Series[] = []): string[] => all.filter((own) => isOff(own, switchedOff)).map(({ key }) => key);
  const hidden = [...keys(series), ...keys(strip?.series).map((key) => `residual-${key}`)];
  return hidden.length ? Object.fromEntries(hidden.map((key) => [key, { hidden: true }])) : undefined;
}

/** The panel as it is shown. A series that is switched off keeps only its entry in the legend. */
export function inView(panel: Panel, view: View, switchedOff: string[]): Panel {
  const spanned = (axis: Axis, span?: Span): Axis => (span ? { ...axis, min: span[0], max: span[1] } : axis);
  const shown = (all: Series[]): Series[] =>
    all
      .filter(({ hidden }) => !hidden)
      .map((own) => (isOff(own, switchedOff) ? { ...own, hidden: true, x: [], y: [], error: undefined } : own));
  return {
    ...panel,
    x: spanned(panel.x, view.x),
    y: spanned(panel.y, view.y),
    series: shown(panel.series),
    strip: panel.strip && { ...panel.strip, series: shown(panel.strip.series) },
  };
}
