/**
 * The numbers that ECharts is given for an axis. Its value axis fails near 10⁻²⁰, and its logarithmic one cannot take
 * Rhob's ticks, so it gets logarithms, or values in a power of ten near the width of the view.
 */
import type { Range } from '../../../../core/figures/index.ts';
import { clamp } from '../../../../core/numerics/index.ts';

export interface Ruler {
  /** The ends of the view. */
  min: number;
  max: number;
  /** NaN for a gap, and for what a logarithmic axis cannot show. */
  toChart(value: number | null | undefined): number;
  fromChart(value: number): number;
}

/** In widths of the view. The browser drops a line whose points lie much further out. */
const FURTHEST = 1e4;

export function rulerOf(range: Range): Ruler {
  const unit = 10 ** Math.floor(Math.log10(range.max - range.min));
  const scaled = (value: number): number => (!range.log ? value / unit : value > 0 ? Math.log10(value) : NaN);
  const min = scaled(range.min);
  const max = scaled(range.max);
  const reach = FURTHEST * (max - min);
  return {
    min,
    max,
    toChart: (value) => clamp(scaled(value ?? NaN), min - reach, max + reach),
    fromChart: (value) => (range.log ? 10 ** value : value * unit),
  };
}
