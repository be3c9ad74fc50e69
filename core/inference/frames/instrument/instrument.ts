/**
 * The instrument. The recorded y obeys yₜ = Σ aₖ yₜ₋ₖ + (1 − Σ aₖ)·(x averaged over a window) + white noise.
 * No term is white noise, one term is a bead that lags with a₁ = e^(−1/τ), and more terms are coloured noise.
 * The filter sees z = (yₜ − Σ aₖ yₜ₋ₖ)/(1 − Σ aₖ), which is that average of x plus white noise.
 */
import { sum } from '../../../numerics/index.ts';

/** The kernel holds the earlier frames in one vector. */
export const MOST_TERMS = 4;

/** An instrument as it is stored. Only this folder looks inside. */
export interface Calibration {
  /** The noise's partial autocorrelations, each between −1 and 1, which fix the aₖ. */
  partials: number[];
  /** Of the white noise. It is below zero where the trace is smoother than a diffusion seen through the window. */
  variance: number;
  /** If not, the one term colours the noise alone, and the signal is x itself: z = xₜ + a (xₜ − xₜ₋₁)/(1 − a). */
  lags: boolean;
}

/** A move of x in one frame, with the mean and variance of its average over the window. */
export interface Move {
  from: number;
  to: number;
  mean: number;
  variance: number;
}

/** All that the filter, the checks and the report may ask of an instrument. */
export interface Instrument {
  /** The aₖ. */
  memory: number[];
  gain: number;
  /** The cₖ in z = yₜ + Σ cₖ (yₜ − yₜ₋ₖ). */
  lagWeights: number[];
  /** Of the recorded signal about the lagged true one. `noise` is its root, or 0. */
  noiseVariance: number;
  noise: number;
  /** The standard deviation of z about the signal. */
  whitenedNoise: number;
  /** The time constant, in frames, of the bead that would delay the signal as much; 0 if it is not delayed. */
  response: number;
  /** Whether z shows where each move ends, and not its average. */
  showsEnds: boolean;
  /** The share of a frame over which z averages x. */
  window(exposure: number): number;
  /** The normal law of z given a move, never narrower than the `narrowest` signal would make it. */
  see(move: Move, narrowest: number): { mean: number; variance: number };
}

/** Below this response, in frames, a lag can hardly be told from noise, and its window fades out. */
const SHORT_RESPONSE = 0.6;

/** The share of the noise's variance that is new in each frame. */
export function innovationShare(partials: number[]): number {
  return partials.reduce((share, partial) => share * (1 - partial * partial), 1);
}

/**
 * A bead weights the frame by e^(t/τ). That blurs a diffusion as much as an even window of 6R, with
 * R = ∫ W (1 − W) dt and W the weight so far.
 */
function lagWindow(response: number): number {
  const fade = Math.min(1, response / SHORT_RESPONSE) ** 4;
  const rate = 1 / response;
  const blur = (1 / Math.tanh(rate / 2) - rate / (Math.cosh(rate) - 1)) / (2 * rate);
  return response && 6 * blur * fade;
}

export function instrumentFrom({ partials, variance, lags }: Calibration): Instrument {
  // The Durbin–Levinson recursion.
  const memory = partials.reduce<number[]>(
    (earlier, partial) => [...earlier.map((a, k) => a - partial * earlier[earlier.length - 1 - k]), partial],
    [],
  );
  const gain = 1 - sum(memory);
  const lagWeights = Array.from({ length: MOST_TERMS }, (_, k) => (memory[k] ?? 0) / gain);
  const delay = sum(lagWeights.map((weight, k) => (k + 1) * weight));
  const response = lags && delay > 0 ? 1 / Math.log1p(1 / delay) : 0;
  const noiseVariance = variance / innovationShare(partials);
  const whitened = variance / gain ** 2;
  const [overshoot] = lagWeights;
  return {
    memory,
    gain,
    lagWeights,
    noiseVariance,
    noise: Math.sqrt(Math.max(0, noiseVariance)),
    whitenedNoise: Math.sqrt(Math.max(0, whitened)),
    response,
    showsEnds: !lags,
    window: (exposure) => Math.max(exposure, lagWindow(response)),
    see: lags
      ? (move, narrowest) => ({ mean: move.mean, variance: Math.max(move.variance + whitened, narrowest ** 2) })
      : ({ from, to }, narrowest) => ({
          mean: to + overshoot * (to - from),
          variance: Math.max(whitened, (narrowest * (1 + Math.abs(overshoot))) ** 2),
        }),
  };
}
