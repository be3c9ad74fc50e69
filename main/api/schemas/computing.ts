import { z } from 'zod';
import { METHODS, WALL_RULES, type RunSettings } from '../../../core/sampling/index.ts';
import type { SweepDefinition } from '../../../core/sweep/index.ts';
import { number } from './common.ts';
import { modelSpec } from './models.ts';

export const runSettings = z.object({
  method: z.enum(METHODS),
  events: z.number(),
  seed: z.number(),
  walls: z.enum(WALL_RULES),
  dt: number,
  maxDuration: number,
}) satisfies z.ZodType<RunSettings>;

export const sweepDefinition = z.object({
  spec: modelSpec,
  vary: z.array(z.string()).max(20),
  settings: runSettings.nullable(),
}) satisfies z.ZodType<SweepDefinition>;
