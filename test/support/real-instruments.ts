/** What real instruments do to a trace of the independent integrator. Nothing here is shared with the product. */
import { doubleWell, noisyTrace, normalSource } from './noisy-traces.ts';

/** The poles of the fourth-order Bessel filter whose half-power frequency is 1, in pairs. */
const BESSEL_POLES = [
  [-1.3700678, 0.4102497],
  [-0.9952088, 1.2571057],
];

/** Two biquads by the bilinear transform. `cutoff` is a share of the sampling rate. */
function besselFiltered(values, cutoff) {
  const warped = Math.tan(Math.PI * cutoff);
  return BESSEL_POLES.reduce((input, [real, imaginary]) => {
    const damping = -2 * real * warped;
    const square = (real * real + imaginary * imaginary) * warped * warped;
    const inputs = [input[0], input[0]];
    const outputs = [input[0], input[0]];
    return input.map((x) => {
      const fed = square * (x + 2 * inputs[0] + inputs[1]);
      const y = (fed - 2 * (square - 1) * outputs[0] - (1 - damping + square) * outputs[1]) / (1 + damping + square);
      inputs.unshift(x);
      outputs.unshift(y);
      inputs.pop();
      outputs.pop();
      return y;
    });
  }, values);
}

function runningMean(values, width) {
  return values.map((_, frame) => {
    let total = 0;
    for (let back = 0; back < width; back++) total += values[Math.max(0, frame - back)];
    return total / width;
  });
}

/** A ramp of `drift` in all, and a random walk with the standard deviation `wander`. Their mean is zero. */
function baselineOf(frames, { drift = 0, wander = 0 }, normal) {
  let position = 0;
  const walk = new Float64Array(frames).map(() => (position += normal()));
  const mean = walk.reduce((sum, value) => sum + value, 0) / frames;
  const sd = Math.sqrt(walk.reduce((sum, value) => sum + (value - mean) ** 2, 0) / frames);
  return walk.map((value, frame) => (wander * (value - mean)) / sd + drift * (frame / frames - 0.5));
}

/**
 * `noise` is a number or a function of x, and `student` the degrees of freedom of its law. `hum` lists [frequency,
 * amplitude], whose common phase wanders by a radian in `coherence` frames. `bessel` or `mean` filters it all, and
 * `rounding` comes last. Other options go to the integrator.
 */
export function realTrace(system, options) {
  const { noise = 1, student, hum = [], coherence = Infinity, bessel, mean, rounding, ...rest } = options;
  const trace = noisyTrace(system, rest);
  const normal = normalSource(rest.seed + 1_000_003);
  const baseline = baselineOf(rest.frames, options, normal);
  const unit = () => {
    if (!student) return normal();
    let squares = 0;
    for (let i = 0; i < student; i++) squares += normal() ** 2;
    return normal() * Math.sqrt((student - 2) / squares);
  };
  let slip = 0;
  let values = trace.values.map((x, frame) => {
    slip += normal() / Math.sqrt(coherence);
    const tone = ([frequency, amplitude]) =>
      amplitude * Math.sin(frequency * (2 * Math.PI * frame + slip / hum[0][0]) + 1);
    const sd = typeof noise === 'function' ? noise(x) : noise;
    return x + baseline[frame] + sd * unit() + hum.reduce((sum, line) => sum + tone(line), 0);
  });
  if (bessel) values = besselFiltered(values, bessel);
  if (mean) values = runningMean(values, mean);
  if (rounding) values = values.map((value) => rounding * Math.round(value / rounding));
  return { ...trace, values, baseline };
}

/** From 0.6 in one well to 1.4 in the other. */
export const unevenNoise = (x) => 1 + 0.4 * Math.tanh(x / 2.5);

export const HUM = {
  hum: [
    [0.005, 0.7],
    [0.015, 0.3],
  ],
  coherence: 50_000,
};

/** A molecule that is ten times slower in every other stretch of 5,000 frames. No one landscape and D describe it. */
export function twoSpeeds(frames, seed) {
  const values = new Float64Array(frames);
  for (let first = 0, start = 5; first < frames; first += 5000) {
    const system = doubleWell(2, first % 10_000 ? 0.08 : 0.8);
    const stretch = noisyTrace(system, {
      frames: Math.min(5000, frames - first),
      seed: seed + first,
      noise: 0.3,
      start,
      burnIn: 0,
    });
    values.set(stretch.values, first);
    start = stretch.truth.at(-1);
  }
  return { values, starts: [0], frameTime: 1 };
}
