import { z } from 'zod';
import { FILE_KINDS } from '../../files/likely-kind.ts';
import { id, number, path, text } from './common.ts';

/** Either an upload, or a path on the host's machine. */
export const dataFile = z.object({
  upload: z.string().optional(),
  path: path.optional(),
  source: z.string().max(300),
  decimal: z.enum(['point', 'comma']).optional(),
});
export const importChoice = z.object({
  kind: z.enum(FILE_KINDS),
  column: text,
  xColumn: text,
  yColumn: text,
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
