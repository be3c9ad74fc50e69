/**
 * Noise in a trace, with no model of the molecule. Let d₊ be the step from a frame y to the one s frames later, and d₋
 * the step that led to y. A clean one-dimensional trace is a Markov chain at any frame time, so given y the two steps
 * are uncorrelated, however coarse the frames. Noise makes them anticorrelated, and smoothing makes them correlated.
 *
 * Where that correlation is beyond doubt, the variance is σ² = −⟨(d₊ − f(y)) d₋⟩ / ⟨1 + f′(y)⟩. The drift f is piecewise
 * linear, and is fitted with the earlier position as the instrumental variable, since that does not share y's noise.
 * Coloured noise looks white only at strides s beyond its correlation time, so the largest σ² over the strides is taken.
 * White noise comes out within about 10% where a well takes over a frame to relax. Coloured noise that is as slow as the motion in a well comes out too low.
 */
import { dot, hatsAt, products, projections, residuals, solveSteadily, sum } from '../numerics/index.ts';
import type { Trace } from './to-trace.ts';

export interface Noise {
  /** The standard deviation; 0 where none can be seen. */
  sd: number;
  /** Whether it is correlated from frame to frame, in which case `sd` is a lower bound. */
  coloured: boolean;
  /** Where successive steps go the same way, the length over which that smooths the signal; otherwise 0. */
  smoothing: number;
  /** The root mean square of the recorded step from one frame to the next. */
  step: number;
}

/** Three frames, a stride apart. Positions run from 0 to 1 over the range that the trace visits. */
interface Triples {
  span: number;
  earlier: Float64Array;
  position: Float64Array;
  stepBefore: Float64Array;
  stepAfter: Float64Array;
}

const STRIDES = [1, 2, 4, 8, 16, 32];
const MOST_TRIPLES = 100_000;
const FEWEST_TRIPLES = 200;
/** Knots for the test, which must follow any drift, and for the estimate, which must not wiggle. */
const TEST_KNOTS = 33;
const DRIFT_KNOTS = 9;
/** A correlation counts if it passes this many standard errors, and is this large. */
const STANDARD_ERRORS = 4.5;
const LEAST_CORRELATION = 0.01;
/** A longer stride must raise σ by this factor to show that the noise is coloured. */
const RISE = 1.12;
/** The relative standard error up to which σ² is believed. */
const LARGEST_ERROR = 0.12;
/** Walls that move by this share of their distance change the mean by about 1%. */
const LEAST_SHIFT = 0.005;
/** The share of positions at each end that may lie outside the knots, so that a glitch does not stretch them. */
const OUTSIDE = 0.002;
const RANGE_SAMPLE = 5000;

function triplesOf({ values, starts, period }: Trace, stride: number): Triples {
  // Triples that share no step after are uncorrelated, which the standard error needs.
  const spacing = Math.max(stride, Math.ceil(values.length / MOST_TRIPLES));
  const frames: number[] = [];
  starts.forEach((first, segment) => {
    const end = starts[segment + 1] ?? values.length;
    for (let frame = first + stride; frame + stride < end; frame += spacing) frames.push(frame);
  });
  const wrapped = (step: number): number => (period ? step - period * Math.round(step / period) : step);
  const thinning = Math.ceil(frames.length / RANGE_SAMPLE);
  const sample = new Float64Array(Math.floor(frames.length / thinning))
    .map((_, k) => wrapped(values[frames[k * thinning]]))
    .sort();
  const low = sample[Math.floor(OUTSIDE * sample.length)];
  const span = sample[Math.ceil((1 - OUTSIDE) * sample.length) - 1] - low;
  const earlier = new Float64Array(frames.length);
  const position = new Float64Array(frames.length);
  const stepBefore = new Float64Array(frames.length);
  const stepAfter = new Float64Array(frames.length);
  for (let k = 0; k < frames.length; k++) {
    const before = values[frames[k] - stride];
    const now = values[frames[k]];
    earlier[k] = (wrapped(before) - low) / span;
    position[k] = (wrapped(now) - low) / span;
    stepBefore[k] = wrapped(now - before) / span;
    stepAfter[k] = wrapped(values[frames[k] + stride] - now) / span;
  }
  return { span, earlier, position, stepBefore, stepAfter };
}

/** The two steps' covariance given the position, in units of the range; 0 where there is none to speak of. */
function stepCovariance({ position, stepBefore, stepAfter }: Triples): number {
  const hats = hatsAt(position, TEST_KNOTS);
  const gram = products(hats, hats);
  const unexplained = (steps: Float64Array): Float64Array =>
    residuals(hats, solveSteadily(gram, projections(hats, steps)), steps);
  const before = unexplained(stepBefore);
  const after = unexplained(stepAfter);
  const terms = before.map((value, k) => value * after[k]);
  const total = sum(terms);
  const certain = Math.abs(total) > STANDARD_ERRORS * Math.sqrt(dot(terms, terms));
  const large = Math.abs(total) > LEAST_CORRELATION * Math.sqrt(dot(before, before) * dot(after, after));
  return certain && large ? total / terms.length : 0;
}

/** σ² and its standard error by two-stage least squares, in units of the range. */
function noiseVariance({ earlier, position, stepBefore, stepAfter }: Triples): { value: number; error: number } {
  const hats = hatsAt(position, DRIFT_KNOTS);
  const instruments = hatsAt(earlier, TEST_KNOTS);
  const gram = products(instruments, instruments);
  const links = products(hats, instruments);
  const predicted = links.map((link) => solveSteadily(gram, link));
  const information = predicted.map((row) => links.map((link) => dot(row, link)));
  const steps = projections(instruments, stepAfter);
  const drift = solveSteadily(
    information,
    predicted.map((row) => dot(row, steps)),
  );
  // Σ f′ is this vector times the drift's heights.
  const slopes = new Array<number>(DRIFT_KNOTS).fill(0);
  for (const left of hats.left) {
    slopes[left] -= DRIFT_KNOTS - 1;
    slopes[left + 1] += DRIFT_KNOTS - 1;
  }
  const divisor = position.length + dot(slopes, drift);
  const rest = residuals(hats, drift, stepAfter);
  const value = -dot(rest, stepBefore) / divisor;
  const gradient = projections(hats, stepBefore).map((total, knot) => total - value * slopes[knot]);
  const leverage = dot(gradient, solveSteadily(information, gradient)) + dot(stepBefore, stepBefore);
  return { value, error: Math.sqrt((leverage * dot(rest, rest)) / rest.length) / Math.abs(divisor) };
}

export function estimateNoise(trace: Trace): Noise {
  const noise = { sd: 0, coloured: false, smoothing: 0, step: 0 };
  for (const stride of STRIDES) {
    const triples = triplesOf(trace, stride);
    const { span, stepAfter } = triples;
    if (stepAfter.length < FEWEST_TRIPLES || !(span > 0)) break;
    if (stride === 1) noise.step = span * Math.sqrt(dot(stepAfter, stepAfter) / stepAfter.length);
    const covariance = stepCovariance(triples);
    if (covariance > 0) noise.smoothing = Math.max(noise.smoothing, span * Math.sqrt(covariance));
    if (!(covariance < 0)) continue;
    // Where the drift is poorly known, the covariance is still a lower bound.
    const { value, error } = noiseVariance(triples);
    const precise = error < LARGEST_ERROR * value;
    const sd = span * Math.sqrt(precise ? value : -covariance);
    const atLeast = span * Math.sqrt(precise ? value - 2 * error : -covariance);
    if (atLeast <= RISE * noise.sd) continue;
    noise.sd = sd;
    noise.coloured = stride > 1;
  }
  return noise;
}

/**
 * What of the noise and the smoothing biases durations between walls this far apart. A length σ moves the walls by
 * about σ²/step, and the mean changes by about twice that share of their distance.
 */
export function biasingNoise({ sd, smoothing, step }: Noise, distance: number): { noise?: number; smoothing?: number } {
  const ifBiasing = (length: number): number | undefined =>
    length ** 2 > LEAST_SHIFT * step * distance ? Number(length.toPrecision(3)) : undefined;
  return { noise: ifBiasing(sd), smoothing: ifBiasing(smoothing) };
}
