import { z } from 'zod';
import {
  DASHES,
  LEGEND_PLACES,
  MARKERS,
  MOST_ANNOTATIONS,
  MOST_PANELS,
  PAGE_PRESETS,
  type FigureSpec,
} from '../../../core/figures/index.ts';
import { flag, id, number, text } from './common.ts';
import { plot } from './plots.ts';

const end = z.number().min(-1e300).max(1e300).optional();
const axis = z
  .object({
    label: text,
    unit: text,
    scale: z.enum(['linear', 'log']).optional(),
    min: end,
    max: end,
    ownLabel: flag,
    power: z.int().min(-30).max(30).optional(),
  })
  .optional();
const colour = z.union([z.int().min(0), z.string().regex(/^#[0-9a-f]{6}$/i)]).optional();
const share = z.number().min(-1).max(2);
const annotation = z.object({
  text: z.string().max(300),
  at: z.tuple([share, share]),
  arrowTo: z.tuple([z.number(), z.number()]).optional(),
  colour,
});
const inset = z.object({ left: share, bottom: share, width: share, height: share });
const series = z.object({
  label: text,
  colour,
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
        colourBar: axis,
        series: z.record(z.string(), series).optional(),
        annotations: z.array(annotation).max(MOST_ANNOTATIONS).optional(),
        inset: inset.optional(),
      }),
    )
    .min(1)
    .max(MOST_PANELS),
  columns: z.int().min(1).max(MOST_PANELS).optional(),
  preset: z.enum(PAGE_PRESETS).optional(),
  wide: flag,
  width: number,
  height: number,
  fontSize: number,
  copies: z.record(z.string(), id).optional(),
  frozen: flag,
}) satisfies z.ZodType<FigureSpec>;
