/** The shapes that requests must have. Each is checked against the type that core/ declares for it. */
import { z } from 'zod';
import { DASHES, LEGEND_PLACES, MARKERS } from '../../core/figures/figure.ts';
import { MODEL_VIEWS, MOST_PANELS, PAGE_PRESETS, type FigureSpec, type Plot } from '../../core/figures/spec.ts';
import { LIMITS } from '../../core/limits.ts';
import type { ModelSpec } from '../../core/model/spec.ts';
import { METHODS, type RunSettings } from '../../core/sampling/settings.ts';
import type { SweepDefinition } from '../../core/sweep/grid.ts';
import { QUANTITY_KEYS } from '../../core/sweep/quantities.ts';
import { APPROXIMATION_KEYS } from '../../core/theory/approximations/index.ts';

export const id = z.int().positive();
export const name = z.string().trim().min(1).max(200);
export const path = z.string().min(1).max(4096);
export const walls = z.tuple([z.number(), z.number()]);
const number = z.number().optional();
const text = z.string().max(300).optional();
const flag = z.boolean().optional();
const values = z.record(z.string(), z.number());
const bins = z.int().min(2).max(1000).optional();

const profile = z.object({
  source: z.string(),
  x: z.array(z.number()),
  values: z.array(z.number().nullable()),
  lengthUnit: text,
  period: number,
  smoothing: number,
});

export const model = z.object({
  potential: z.union([z.string(), profile]),
  diffusion: z.union([z.string(), profile]),
  parameters: values,
  from: z.string(),
  to: z.string(),
  energyUnit: z.string(),
  diffusionFactor: number,
  temperature: number,
  lengthUnit: text,
  timeUnit: text,
  diffusionUnit: text,
}) satisfies z.ZodType<ModelSpec>;

export const settings = z.object({
  method: z.enum(METHODS),
  events: z.number(),
  seed: z.number(),
  walls: z.enum(['corrected', 'plain']),
  dt: number,
  maxDuration: number,
}) satisfies z.ZodType<RunSettings>;

export const sweep = z.object({
  spec: model,
  vary: z.array(z.string()).max(20),
  settings: settings.nullable(),
}) satisfies z.ZodType<SweepDefinition>;

export const file = z.object({
  upload: z.string(),
  source: z.string().max(300),
  decimal: z.enum(['point', 'comma']).optional(),
});
export const importChoice = z.object({
  kind: z.enum(['energy', 'diffusion', 'trace', 'durations']),
  column: text,
  xColumn: text,
  frameTime: number,
  period: number,
});
export const importRequest = importChoice.extend({
  unit: text,
  temperature: number,
  lengthUnit: text,
  timeUnit: text,
  modelId: id.optional(),
});

const source = z.union([id, model]);
const quantity = z.enum(QUANTITY_KEYS);

const plot = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('model'),
    source,
    view: z.enum(MODEL_VIEWS),
    walls: z.enum(['marked', 'open', 'absorbing']).optional(),
  }),
  z.object({
    kind: z.literal('distribution'),
    sources: z.array(source).min(1).max(12),
    approximations: z.array(z.enum(APPROXIMATION_KEYS)).optional(),
    order: z.int().min(0).max(LIMITS.reconstructionMoments).optional(),
    cumulative: flag,
    residuals: flag,
    bins,
    timeAxis: z.enum(['plain', 'diffusive', 'mean']).optional(),
  }),
  z.object({
    kind: z.literal('paths'),
    source,
    view: z.enum(['bundle', 'trajectory', 'event']),
    event: number,
    duration: number,
  }),
  z.object({
    kind: z.literal('sweep'),
    sweeps: z.array(id).min(1).max(12),
    view: z.enum(['curve', 'map', 'family']),
    quantity,
    x: z.string(),
    y: text,
    against: quantity.optional(),
    fixed: values.optional(),
    mark: number,
  }),
  z.object({
    kind: z.literal('data'),
    data: id,
    view: z.enum(['values', 'histogram', 'profile']),
    walls: walls.optional(),
    span: walls.optional(),
  }),
  z.object({ kind: z.literal('fit'), fit: id, cumulative: flag, bins }),
]) satisfies z.ZodType<Plot>;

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

export const figure = z.object({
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
