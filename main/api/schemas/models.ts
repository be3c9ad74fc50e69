import { z } from 'zod';
import type { ModelSpec } from '../../../core/model/spec.ts';
import { number, text, values } from './common.ts';

const profile = z.object({
  source: z.string(),
  x: z.array(z.number()),
  values: z.array(z.number().nullable()),
  lengthUnit: text,
  period: number,
  smoothing: number,
});

export const modelSpec = z.object({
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
