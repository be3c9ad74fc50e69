/**
 * What an instrument records of a trajectory x(t).
 *
 * The signal s follows x with the response time T: T s′ = x − s. A frame is the mean of s over the last share
 * `exposure` of the frame time, plus Gaussian noise. The noise has passed through the same lag, as a bead's own motion
 * has, so its correlation from frame to frame is e^(−frame time/T); `noise` is its standard deviation as recorded.
 *
 * Lag and exposure are exact for a path that is straight between 16 samples to a frame. That makes the variance of a
 * fully exposed step too small by 1/1024 of itself.
 */
import { InputError } from '../errors.ts';
import { clamp } from '../numerics/index.ts';
import { kernel } from './kernel.ts';

export interface Instrument {
  noise?: number;
  response?: number;
  exposure?: number;
}

const SAMPLES = 16;
const NOISE_STREAM = 3;

export function checkInstrument({ noise = 0, response = 0, exposure = 0 }: Instrument): void {
  if (!(noise >= 0 && noise < Infinity)) throw new InputError(`The noise must be 0 or more, not ${noise}.`, 'noise');
  if (!(response >= 0 && response < Infinity))
    throw new InputError(`The response time must be 0 or more, not ${response}.`, 'response');
  if (!(exposure >= 0 && exposure <= 1))
    throw new InputError(`The exposure is a share of the frame, from 0 to 1, not ${exposure}.`, 'exposure');
}

/** How many positions the instrument needs for each frame. */
export function samplesPerFrame({ response, exposure }: Instrument): number {
  return response || exposure ? SAMPLES : 1;
}

/** The weights of a frame's samples in its mean. Sample 0 is the last of the frame before. */
function exposureWeights(exposure: number): number[] {
  const weights = new Array<number>(SAMPLES + 1).fill(0);
  if (!exposure) return weights.with(SAMPLES, 1);
  const open = exposure * SAMPLES;
  for (let interval = 0; interval < SAMPLES; interval++) {
    const covered = clamp(open - (SAMPLES - 1 - interval), 0, 1);
    weights[interval] += (covered * covered) / 2 / open;
    weights[interval + 1] += (covered * (1 - covered / 2)) / open;
  }
  return weights;
}

function* framesOfSignal(
  samples: Iterable<Float64Array>,
  frameTime: number,
  { response = 0, exposure = 0 }: Instrument,
): Generator<Float64Array> {
  const weights = exposureWeights(exposure);
  const interval = frameTime / SAMPLES;
  const kept = Math.exp(-interval / response);
  const trailing = (-Math.expm1(-interval / response) * response) / interval;
  let previous = NaN;
  let signal = NaN;
  let mean = 0;
  let sample = 0;
  for (const chunk of samples) {
    if (Number.isNaN(previous)) {
      previous = chunk[0];
      signal = chunk[0];
    }
    const frames: number[] = [];
    for (const x of chunk) {
      if (sample === 0) mean = weights[0] * signal;
      signal = x + kept * (signal - previous) - trailing * (x - previous);
      previous = x;
      mean += weights[++sample] * signal;
      if (sample < SAMPLES) continue;
      frames.push(mean);
      sample = 0;
    }
    yield Float64Array.from(frames);
  }
}

/** The standard deviation of a frame's noise, given its signal. */
export type NoiseSize = (signal: number) => number;

function* withNoise(
  frames: Iterable<Float64Array>,
  kept: number,
  sd: NoiseSize,
  seed: number,
): Generator<Float64Array> {
  const { normals, code, seed: start } = kernel();
  const fresh = Math.sqrt(1 - kept * kept);
  let noise: number | undefined;
  let first = 0;
  for (const chunk of frames) {
    // The sizes may draw on the same generator.
    const sizes = chunk.map(sd);
    start(seed, first, NOISE_STREAM);
    first += chunk.length;
    yield chunk.map((value, frame) => {
      const index = frame % normals.length;
      if (index === 0) code.refillNormals();
      noise = noise === undefined ? normals[index] : kept * noise + fresh * normals[index];
      return value + sizes[frame] * noise;
    });
  }
}

/** The recorded frames, from positions at `samplesPerFrame` to a frame. The noise has a stream of its own. */
export function throughInstrument(
  samples: Iterable<Float64Array>,
  frameTime: number,
  seed: number,
  instrument: Instrument,
  size: NoiseSize = () => instrument.noise ?? 0,
): Iterable<Float64Array> {
  const { noise, response = 0 } = instrument;
  const frames = samplesPerFrame(instrument) > 1 ? framesOfSignal(samples, frameTime, instrument) : samples;
  return noise ? withNoise(frames, Math.exp(-frameTime / response), size, seed) : frames;
}
