import { z } from 'zod';
import { DASHES, LEGEND_PLACES, MARKERS } from '../../../core/figures/figure.ts';
import { MOST_PANELS, PAGE_PRESETS, type FigureSpec } from '../../../core/figures/spec.ts';
import { flag, number, text } from './common.ts';
import { plot } from './plots.ts';

const end = z.number().min(-1e300).max(1e300).optional();
const axis = z
  .object({ label: text, unit: text, scale: z.enum(['linear', 'log']).optional(), min: end, max: end })
  .optional();
const series = z.object({
  label: text,
  colour: z.int().min(0).optional(),
  dash: z.enum(DASHES).optional(),
  marker: z.enum(MARKERS).optional(),
  filled: flag,
  weight: z.number().min(0.1).max(10).optional(),
  hidden: flag,
});

export const figureSpec = z.object({
  panels: z
    .array(
      z.object({
        plot,
        title: text,
        legend: z.enum(LEGEND_PLACES).optional(),
        x: axis,
        y: axis,
        series: z.record(z.string(), series).optional(),
      }),
    )
    .min(1)
    .max(MOST_PANELS),
  columns: z.int().min(1).max(MOST_PANELS).optional(),
  preset: z.enum(PAGE_PRESETS).optional(),
  wide: flag,
  width: number,
  height: number,
}) satisfies z.ZodType<FigureSpec>;
