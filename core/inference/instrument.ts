/**
 * The instrument. The recorded y obeys yₜ = Σ aₖ yₜ₋ₖ + (1 − Σ aₖ)·(x averaged over a window) + white noise.
 * No term is white noise, one term is a bead that lags with a₁ = e^(−1/τ), and more terms are coloured noise.
 * The filter sees z = (yₜ − Σ aₖ yₜ₋ₖ)/(1 − Σ aₖ), which is that average of x plus white noise.
 */
import { clamp, sum } from '../numerics/index.ts';

export const MOST_TERMS = 4;

export interface Instrument {
  /** The noise's partial autocorrelations, each between −1 and 1, which fix the aₖ. */
  partials: number[];
  /** Of the white noise. It is below zero where the trace is smoother than a diffusion seen through the window. */
  variance: number;
  /** If not, the one term colours the noise alone, and the signal is x itself: z = xₜ + a (xₜ − xₜ₋₁)/(1 − a). */
  lags: boolean;
}

/** The aₖ, by the Durbin–Levinson recursion. */
export function memoryOf({ partials }: Instrument): number[] {
  return partials.reduce<number[]>(
    (earlier, partial) => [...earlier.map((a, k) => a - partial * earlier[earlier.length - 1 - k]), partial],
    [],
  );
}

export function gainOf(instrument: Instrument): number {
  return 1 - sum(memoryOf(instrument));
}

/** The share of the noise's variance that is new in each frame. */
export function innovationShare(partials: number[]): number {
  return partials.reduce((share, partial) => share * (1 - partial * partial), 1);
}

/** The variance of the recorded signal about the lagged true one. */
export function noiseVariance({ partials, variance }: Instrument): number {
  return variance / innovationShare(partials);
}

/** Its root, or 0. */
export function noiseLevel(instrument: Instrument): number {
  return Math.sqrt(Math.max(0, noiseVariance(instrument)));
}

/** The variance of z about the average of x. */
export function whitenedVariance(instrument: Instrument): number {
  return instrument.variance / gainOf(instrument) ** 2;
}

/** The cₖ in z = yₜ + Σ cₖ (yₜ − yₜ₋ₖ). */
export function lagWeights(instrument: Instrument): number[] {
  const memory = memoryOf(instrument);
  const gain = gainOf(instrument);
  return Array.from({ length: MOST_TERMS }, (_, k) => (memory[k] ?? 0) / gain);
}

/** The time constant, in frames, of the bead that would delay the signal as much; 0 if it is not delayed. */
export function responseTime(instrument: Instrument): number {
  const delay = sum(lagWeights(instrument).map((weight, k) => (k + 1) * weight));
  return instrument.lags && delay > 0 ? 1 / Math.log1p(1 / delay) : 0;
}

/** Below this response, in frames, a lag can hardly be told from noise, and its window fades out. */
const SHORT_RESPONSE = 0.6;

/**
 * The share of a frame over which z averages x. A bead weights the frame by e^(t/τ). That blurs a diffusion as much
 * as an even window of 6R, with R = ∫ W (1 − W) dt and W the weight so far.
 */
export function windowOf(instrument: Instrument, exposure: number): number {
  const response = responseTime(instrument);
  const rate = clamp(1 / response, 0.01, 100);
  const blur = (Math.sinh(rate) - rate) / (2 * rate * (Math.cosh(rate) - 1));
  return Math.max(exposure, 6 * blur * Math.min(1, response / SHORT_RESPONSE) ** 4);
}

/** Much below this, the white noise would cancel the signal's own spread within a frame, and so has no further effect. */
export function leastVariance(instrument: Instrument, window: number, step: number): number {
  const spread = instrument.lags ? 0.25 - window / 6 : 0;
  return (0.05 - spread) * (gainOf(instrument) * step) ** 2;
}
