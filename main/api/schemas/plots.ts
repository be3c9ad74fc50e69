import { z } from 'zod';
import { DATA_VIEWS, MODEL_VIEWS, type Plot } from '../../../core/figures/index.ts';
import { LIMITS } from '../../../core/limits.ts';
import { QUANTITY_KEYS } from '../../../core/sweep/index.ts';
import { APPROXIMATION_KEYS } from '../../../core/theory/index.ts';
import { flag, id, number, text, values, walls } from './common.ts';
import { modelSpec } from './models.ts';

const bins = z.int().min(2).max(1000).optional();
const source = z.union([id, modelSpec]);
const quantity = z.enum(QUANTITY_KEYS);

export const plot = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('model'),
    source,
    view: z.enum(MODEL_VIEWS),
    walls: z.enum(['marked', 'open', 'absorbing']).optional(),
    ownEnergyUnit: flag,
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
    view: z.enum(DATA_VIEWS),
    walls: walls.optional(),
    span: walls.optional(),
    stretch: walls.optional(),
    smoothing: z.int().min(1).optional(),
  }),
  z.object({ kind: z.literal('fit'), fit: id, cumulative: flag, bins }),
  z.object({
    kind: z.literal('analysis'),
    analysis: id,
    view: z.string().max(100),
    bins,
    stretch: z.int().min(0).optional(),
    walls: walls.optional(),
  }),
]) satisfies z.ZodType<Plot>;
