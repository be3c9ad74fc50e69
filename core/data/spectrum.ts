/**
 * A trace's one-sided power spectral density, by Welch's method. Windows of n frames overlap by half, and none spans
 * two segments. Each loses its mean and is tapered by Hann's w_j = sin²(πj/n). At the frequency k/(n Δt),
 *
 *   S_k = 2 Δt ⟨|Σ w_j x_j exp(−2πi jk/n)|²⟩ / Σ w_j²,
 *
 * without the 2 at k = 0 and n/2, so that Σ S_k Δf is the variance within a window. Removing the mean lowers k = 0 and 1.
 * Elsewhere, the relative standard error of a smooth spectrum is about 1.03/√windows.
 */
import { InputError } from '../errors.ts';
import { counted, formatCount } from '../format.ts';
import { dot } from '../numerics/index.ts';
import { fourierTransform } from './fourier.ts';
import type { Trace } from './to-trace.ts';

export interface PowerSpectrum {
  /** From 0 to half the frame rate, in cycles for each of the trace's units of time. */
  frequencies: number[];
  /** In the trace's length² × time. */
  density: number[];
  /** How many were averaged. */
  windows: number;
}

function windowStarts({ values, starts }: Trace, n: number): number[] {
  return starts.flatMap((first, segment) => {
    const length = (starts[segment + 1] ?? values.length) - first;
    return Array.from({ length: Math.max(0, Math.floor((2 * length) / n) - 1) }, (_, k) => first + (k * n) / 2);
  });
}

/** Fills `window` with the frames from `first`: unwrapped, less their mean, and tapered. */
function prepare(window: Float64Array, { values, period }: Trace, first: number, taper: Float64Array): void {
  let total = 0;
  let previous = 0;
  for (let j = 0; j < window.length; j++) {
    let x = values[first + j] - values[first];
    if (period) x -= period * Math.round((x - previous) / period);
    window[j] = previous = x;
    total += x;
  }
  const mean = total / window.length;
  for (let j = 0; j < window.length; j++) window[j] = (window[j] - mean) * taper[j];
}

export function powerSpectrum(trace: Trace, framesPerWindow: number): PowerSpectrum {
  const n = framesPerWindow;
  if (!(n >= 4 && Number.isInteger(Math.log2(n))))
    throw new InputError(`A spectrum's window must be a power of two, from 4 frames up. It is ${n}.`);
  const firsts = windowStarts(trace, n);
  if (!firsts.length)
    throw new InputError(
      `A spectrum's window of ${formatCount(n)} frames fits in no segment of these ${counted(trace.values.length, 'frame')}.`,
    );
  const taper = Float64Array.from({ length: n }, (_, j) => Math.sin((Math.PI * j) / n) ** 2);
  const transform = fourierTransform(n);
  const real = new Float64Array(n);
  const imaginary = new Float64Array(n);
  const power = new Float64Array(n);
  // Two windows share a transform, as z = x + iy. Then |Z_k|² + |Z_(n−k)|² = 2 (|X_k|² + |Y_k|²).
  for (let i = 0; i < firsts.length; i += 2) {
    prepare(real, trace, firsts[i], taper);
    if (i + 1 < firsts.length) prepare(imaginary, trace, firsts[i + 1], taper);
    else imaginary.fill(0);
    transform(real, imaginary);
    for (let k = 0; k < n; k++) power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
  }
  const scale = trace.frameTime / (firsts.length * dot(taper, taper));
  const frequencies = Array.from({ length: n / 2 + 1 }, (_, k) => k / (n * trace.frameTime));
  const density = frequencies.map((_, k) => scale * (k % (n / 2) ? power[k] + power[n - k] : power[k]));
  return { frequencies, density, windows: firsts.length };
}
