/**
 * What a real instrument adds to its lag and noise. The noise may differ between the walls and have heavy tails. A
 * baseline and hum are added to the frames, all of which then pass through a filter, and are rounded last.
 * Each flaw draws on a random stream of its own, so none changes a seed's trajectory or its noise.
 */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { requireCount, requirePositive } from '../limits.ts';
import { average, clamp, variance } from '../numerics/index.ts';
import type { Instrument, NoiseSize } from './instrument.ts';
import { kernel } from './kernel.ts';

/** Frequencies are in cycles for each of the model's units of time. */
export interface Flaws {
  noiseFar?: number;
  /** The degrees of freedom of Student's law. The noise keeps its standard deviation. */
  tails?: number;
  /** The standard deviation, over the whole trace, of a random walk with mean zero. */
  drift?: number;
  hum?: [frequency: number, amplitude: number][];
  /** The frequency at which a four-pole Bessel filter passes half the power. */
  filter?: number;
  round?: number;
}

interface Timing {
  frames: number;
  frameTime: number;
  seed: number;
}

const STREAM = { tails: 4, drift: 5 };
/** The baseline is straight between so many steps of its walk. */
const DRIFT_STEPS = 256;
/** The filter is two stages of second order. Each has a frequency, over the cut-off, and a quality. */
const BESSEL_STAGES = [
  { frequency: 1.43017, quality: 0.52193 },
  { frequency: 1.60336, quality: 0.80554 },
];

export function checkFlaws(flaws: Flaws & Instrument, { frameTime }: Timing): void {
  const { noise, noiseFar, tails, drift, hum = [], filter, round } = flaws;
  if (!noise && (noiseFar !== undefined || tails !== undefined))
    throw new InputError('There is no noise to shape.', 'noise', { action: 'Give the noise too', setting: 'noise' });
  if (noiseFar !== undefined) requirePositive(noiseFar, 'The noise at the far wall', 'noiseFar');
  if (tails !== undefined) requireCount(tails, 3, 100, 'The degrees of freedom of the tails', 'tails');
  if (drift) requirePositive(drift, 'The drift', 'drift');
  if (round !== undefined) requirePositive(round, 'The step of the rounding', 'round');
  for (const [frequency] of hum) requirePositive(frequency, 'The frequency of the hum', 'hum');
  if (filter === undefined) return;
  requirePositive(filter, 'The filter’s cut-off', 'filter');
  if (filter * frameTime >= 0.5)
    throw new InputError(
      `The filter’s cut-off must be under half the frame rate, ${plainNumber(0.5 / frameTime)}.`,
      'filter',
    );
}

/** Normal numbers, one at a time, from a stream that others may interrupt. */
function normalsOf(...keys: number[]): () => number {
  let drawn: number[] = [];
  let refills = 0;
  return () => {
    if (!drawn.length) {
      const { normals, code, seed } = kernel();
      seed(keys[0], refills++, keys[1]);
      code.refillNormals();
      drawn = [...normals];
    }
    return drawn.pop() as number;
  };
}

/** Between the walls, the noise goes evenly from one size to the other. */
export function noiseOf(flaws: Flaws & Instrument, [from, to]: number[], seed: number): NoiseSize {
  const { noise = 0, noiseFar = noise, tails } = flaws;
  const normal = normalsOf(seed, STREAM.tails);
  return (signal) => {
    const sd = noise + (noiseFar - noise) * clamp((signal - from) / (to - from), 0, 1);
    if (!tails) return sd;
    let squares = 0;
    for (let i = 0; i < tails; i++) squares += normal() ** 2;
    return sd * Math.sqrt((tails - 2) / squares);
  };
}

function baselineOf(sd: number, { frames, seed }: Timing): (frame: number) => number {
  const normal = normalsOf(seed, STREAM.drift);
  let position = 0;
  const walk = Array.from({ length: DRIFT_STEPS + 1 }, () => (position += normal()));
  const scale = sd / Math.sqrt(variance(walk));
  const mean = average(walk);
  return (frame) => {
    const place = (DRIFT_STEPS * frame) / frames;
    const step = Math.floor(place);
    return scale * (walk[step] + (place - step) * (walk[step + 1] - walk[step]) - mean);
  };
}

/** A low-pass stage by the bilinear transform, at rest on its first input. `cutoff` is a share of the frame rate. */
function lowPass(cutoff: number, { frequency, quality }: (typeof BESSEL_STAGES)[number]): (input: number) => number {
  const k = frequency * Math.tan(Math.PI * cutoff);
  let band = 0;
  let low: number | undefined;
  return (input) => {
    low ??= input;
    const slope = (band + k * (input - low)) / (1 + k / quality + k * k);
    const output = low + k * slope;
    band = 2 * slope - band;
    low = 2 * output - low;
    return output;
  };
}

export function* withFlaws(chunks: Iterable<Float64Array>, flaws: Flaws, timing: Timing): Generator<Float64Array> {
  const { drift, hum = [], filter, round } = flaws;
  const baseline = drift ? baselineOf(drift, timing) : undefined;
  const stages = filter ? BESSEL_STAGES.map((stage) => lowPass(filter * timing.frameTime, stage)) : [];
  let frame = 0;
  for (const chunk of chunks) {
    yield chunk.map((signal) => {
      let value = signal + (baseline?.(frame) ?? 0);
      for (const [frequency, amplitude] of hum)
        value += amplitude * Math.sin(2 * Math.PI * frequency * frame * timing.frameTime);
      for (const stage of stages) value = stage(value);
      frame++;
      return round ? round * Math.round(value / round) : value;
    });
  }
}
