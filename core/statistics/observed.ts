/** Durations and their exact density as an instrument sees them: in whole frames, and only past a dead time. */
import { ModelSystem } from '../dynamics/index.ts';
import { InputError } from '../errors.ts';
import { buildModel, type ModelSpec } from '../model/index.ts';
import { WALL_SHIFT } from '../sampling/index.ts';
import type { Distribution } from '../theory/index.ts';
import type { Durations } from './model-free.ts';

export interface UsableDurations {
  /** Less half a frame. */
  sorted: Float64Array;
  /** The time below which none can be seen. */
  threshold: number;
  /** 0 where the durations are not counts of frames. */
  frameTime: number;
}

export function exactDistribution(spec: ModelSpec): Distribution {
  const { solution } = new ModelSystem(spec);
  if (typeof solution !== 'string') return solution;
  throw new InputError(`A fit needs the model’s exact density. ${solution}`, 'model');
}

/** The exact density as seen in frames: missed crossings move each wall out by 0.5826 √(2D × frame time). */
export function observedDistribution(spec: ModelSpec, frameTime: number | undefined): Distribution {
  if (!frameTime) return exactDistribution(spec);
  const { a, b, diffusion, dynamics } = buildModel(spec);
  // Within a frame, the friction that has memory has not yet acted.
  const friction = dynamics?.kind === 'memory' ? dynamics.instantShare : 1;
  const shift = (wall: number): number => WALL_SHIFT * Math.sqrt((2 * diffusion(wall) * frameTime) / friction);
  return exactDistribution({ ...spec, from: String(a - shift(a)), to: String(b + shift(b)) });
}

export function usableDurations({ values, frameTime = 0 }: Durations, deadTime = 0): UsableDurations {
  const sorted = values
    .filter((t) => t >= deadTime * (1 - 1e-12))
    .map((t) => t - frameTime / 2)
    .sort();
  const threshold = frameTime ? Math.max(0, Math.ceil(deadTime / frameTime - 1e-9) - 1) * frameTime : deadTime;
  return { sorted, threshold, frameTime };
}
