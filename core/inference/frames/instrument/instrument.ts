/**
 * The instrument. The recorded y obeys yₜ = Σ aₖ yₜ₋ₖ + (1 − Σ aₖ)·(x averaged over a window) + white noise.
 * No term is white noise, one term is a bead that lags with a₁ = e^(−1/τ), and more terms are coloured noise.
 * The filter sees z = (yₜ − Σ aₖ yₜ₋ₖ)/(1 − Σ aₖ), which is that average of x plus white noise.
 */
import type { RealFunction } from '../../../model/index.ts';
import { clamp, sum } from '../../../numerics/index.ts';
import { scaledDomain } from '../../landscape/domain.ts';
import type { Range } from '../../landscape/landscape.ts';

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
  /** Factors on the variance, evenly spaced over a range of x. */
  shape?: { range: Range; ring: boolean; factors: number[] };
  /** The shares of three normal curves, each twice as wide as the one before, that together have the variance. */
  tails?: number[];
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
  /** Where it depends on the position. `noise` is then its root mean square. */
  noiseAt?: RealFunction;
  /** The shares of the noise's normal curves: one, unless its tails are heavy. */
  tails: number[];
  /** The standard deviation of z about the signal. */
  whitenedNoise: number;
  /** The time constant, in frames, of the bead that would delay the signal as much; 0 if it is not delayed. */
  response: number;
  /** Whether z shows where each move ends, and not its average. */
  showsEnds: boolean;
  /** The share of a frame over which z averages x. */
  window(exposure: number): number;
  /** The law of z given a move, by the narrowest of its curves. It is never narrower than the `narrowest` signal would make it. */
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

function factorOf({ range: [low, high], ring, factors }: NonNullable<Calibration['shape']>): RealFunction {
  const domain = scaledDomain(ring);
  const cells = factors.length - 1;
  return (x) => {
    const place = cells * clamp((domain.near(x, 0) - low) / (high - low), 0, 1);
    const cell = Math.min(Math.floor(place), cells - 1);
    return factors[cell] + (place - cell) * (factors[cell + 1] - factors[cell]);
  };
}

export function instrumentFrom({ partials, variance, lags, shape, tails = [1] }: Calibration): Instrument {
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
  const noise = Math.sqrt(Math.max(0, noiseVariance));
  const overshoot = lags ? 0 : lagWeights[0];
  const factor = shape ? factorOf(shape) : (): number => 1;
  const widening = sum(tails.map((share, k) => share * 4 ** k));
  return {
    memory,
    gain,
    lagWeights,
    noiseVariance,
    noise,
    noiseAt: shape && ((x) => noise * Math.sqrt(factor(x))),
    tails,
    whitenedNoise: Math.sqrt(Math.max(0, whitened)),
    response,
    showsEnds: !lags,
    window: (exposure) => Math.max(exposure, lagWindow(response)),
    see({ from, to, mean, variance: own }, narrowest) {
      const total = lags ? own + whitened * factor(mean) : whitened * factor(to);
      return {
        mean: lags ? mean : to + overshoot * (to - from),
        variance: Math.max(total / widening, (narrowest * (1 + Math.abs(overshoot))) ** 2),
      };
    },
  };
}
