/** One long Langevin trajectory, recorded in frames as an instrument would, with brute force's steps between them. */
import { InputError } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { LIMITS, requireCount, requirePositive } from '../limits.ts';
import type { ExactDistribution, System } from '../theory/index.ts';
import { betweenEdges, bruteForce } from './brute-force.ts';
import { eulerGrid } from './euler.ts';
import { checkFlaws, noiseOf, withFlaws, type Flaws } from './flaws.ts';
import { lookUp } from './grid.ts';
import { checkInstrument, samplesPerFrame, throughInstrument, type Instrument } from './instrument.ts';
import { kernel } from './kernel.ts';
import { hiddenPositions } from './langevin/positions.ts';

export interface Recording {
  frames: number;
  frameTime: number;
  seed: number;
}

const CHUNK = 1 << 16;
/** A few minutes on one core. */
const MOST_STEPS = 2e10;

/** The positions of one overdamped coordinate. It checks the cost at once. */
function overdampedPositions(exact: ExactDistribution, { frames, frameTime, seed }: Recording): Iterable<Float64Array> {
  const steps = Math.ceil(frameTime / bruteForce.timeStep(exact, exact.mean));
  if (steps * frames > MOST_STEPS) {
    throw new InputError(
      `That needs ${formatNumber(steps * frames, 2)} steps; the limit is ${formatNumber(MOST_STEPS)}. Ask for fewer or shorter frames.`,
    );
  }
  const { model } = exact.mesh;
  const { drift, sigma, left, toPosition } = eulerGrid(betweenEdges(model), model.a, model.b, {
    dt: frameTime / steps,
    walls: 'plain',
  });
  const top = drift.length - 1;

  function* chunks(): Generator<Float64Array> {
    const { normals, code, seed: start } = kernel();
    let x = left;
    for (let first = 0; first < frames; first += CHUNK) {
      start(seed, first, 2);
      let next = 0;
      yield new Float64Array(Math.min(CHUNK, frames - first)).map(() => {
        for (let step = 0; step < steps; step++, next = (next + 1) & (normals.length - 1)) {
          if (next === 0) code.refillNormals();
          x = Math.abs(x + lookUp(drift, x) + sigma * normals[next]);
          if (x > top) x = 2 * top - x;
        }
        return toPosition(x);
      });
    }
  }
  return chunks();
}

/** Starts at the wall a. Checks its input at once, and then yields the recorded frames a chunk at a time. */
export function recordTrajectory(system: System, recording: Recording & Instrument & Flaws): Iterable<Float64Array> {
  const { frames, frameTime, seed } = recording;
  requireCount(frames, 2, LIMITS.frames, 'The number of frames', 'frames');
  requireCount(seed, 0, Number.MAX_SAFE_INTEGER, 'The seed', 'seed');
  requirePositive(frameTime, 'The frame time', 'frameTime');
  checkInstrument(recording);
  checkFlaws(recording, recording);
  const samples = samplesPerFrame(recording);
  const fine = { frames: frames * samples, frameTime: frameTime / samples, seed };
  const positions = system.model.dynamics
    ? hiddenPositions(system, fine)
    : overdampedPositions(system.projection, fine);
  const { a, b, reversed } = system.model;
  const noise = noiseOf(recording, reversed ? [b, a] : [a, b], seed);
  return withFlaws(throughInstrument(positions, frameTime, seed, recording, noise), recording, recording);
}
