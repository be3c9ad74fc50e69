/** One long trajectory of a model with hidden coordinates, with the steps of brute force between its frames. */
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import type { System } from '../../theory/index.ts';
import { Kernel } from './kernel.ts';
import { mechanicsOf } from './mechanics.ts';

/** The most that the kernel can hold. */
const CHUNK = 65_536;
/** A few minutes on one core. */
const MOST_STEPS = 5e9;
const TRAJECTORY_STREAM = 2;

/**
 * x after every `frameTime`, from a start on the wall a with the velocity and the memory in equilibrium, or with y at
 * its lowest energy. Refuses a hopeless cost at once, and then yields the positions a chunk at a time.
 */
export function hiddenPositions(
  system: System,
  { frames, frameTime, seed }: { frames: number; frameTime: number; seed: number },
): Iterable<Float64Array> {
  const mechanics = mechanicsOf(system, 'edges');
  const steps = Math.ceil(frameTime / mechanics.timeStep());
  if (steps * frames > MOST_STEPS) {
    const problem = `That needs ${formatNumber(steps * frames, 2)} steps; the limit is ${formatNumber(MOST_STEPS)}.`;
    throw new InputError(problem, 'frames', { action: 'Ask for fewer or shorter frames' });
  }
  const field = mechanics.field(frameTime / steps);

  function* chunks(): Generator<Float64Array> {
    // The walker lives in the kernel between chunks, so it needs one of its own.
    const kernel = new Kernel();
    kernel.begin(field, seed, 0, TRAJECTORY_STREAM);
    kernel.code.place(0, ...field.home);
    for (let first = 0; first < frames; first += CHUNK) {
      const count = Math.min(CHUNK, frames - first);
      kernel.code.advanceFrames(count, steps);
      yield Float64Array.from(kernel.floats('DURATIONS', count), field.toPosition);
    }
  }
  return chunks();
}
