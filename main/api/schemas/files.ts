import { z } from 'zod';
import { id, number, text } from './common.ts';

export const uploadedFile = z.object({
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
