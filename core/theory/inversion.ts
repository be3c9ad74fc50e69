/**
 * Inverts F(s) = Π λ_n/(λ_n + s) by the midpoint rule on the parabola s = q² − λ₁ + iv − κv².
 * q sits at the real saddle, but at least at √(3/t), so the terms hardly cancel and the result keeps a relative
 * accuracy near 1e-12 however small it is. Times within a narrow window share one contour.
 *
 * κ starts at 1/4q². A long steady drift acts as a pure delay, and makes F grow and oscillate along that
 * parabola; the contour is then straightened until it does not.
 */
import type { ScaledComplex } from './transfer.ts';

export type Characteristic = (sRe: number, sIm: number) => ScaledComplex;

interface Contour {
  /** Where it crosses the real axis, and ln F there. */
  origin: number;
  logPeak: number;
  step: number;
  bend: number;
  /** For each node: Re s − origin, Im s, and F·(ds/dv)/i over e^logPeak. */
  nodes: number[];
}

const NEGLIGIBLE = 1e-16;
const MOST_GROWTH = 1e8;
const MOST_NODES = 20_000;
/** Exponentials are carried from node to node by products, and computed afresh this often. */
const RECURRED = 32;

/** The derivative of ln Π(1 + s/λ_n) on the real axis, by a complex step that is tiny beside `scale`. */
export function logSlope(characteristic: Characteristic, s: number, scale: number): number {
  const { re, im } = characteristic(s, 1e-30 * scale);
  return im / re / (1e-30 * scale);
}

/** The q at which Σ 1/(λ_n − λ₁ + q²) = t, to about 0.1/√t. The sum is nearly a power of q, so the secant is in logarithms. */
function saddle(characteristic: Characteristic, lambda1: number, t: number): number {
  const excessAt = (q: number): number => Math.log(logSlope(characteristic, q * q - lambda1, q * q) / t);
  let q = Math.sqrt(3 / t);
  let excess = excessAt(q);
  if (excess <= 0) return q;
  let low = q;
  let high = Infinity;
  for (let power = 1; high - low > 0.1 / Math.sqrt(t);) {
    const secant = q * Math.exp(Math.min(excess / power, 1));
    if (Math.abs(secant - q) < 0.05 / Math.sqrt(t) && Math.abs(excess) < 0.1) return secant;
    const next = secant > low && secant < high ? secant : Math.min(2 * low, (low + high) / 2);
    const nextExcess = excessAt(next);
    power = (excess - nextExcess) / Math.log(next / q);
    q = next;
    excess = nextExcess;
    if (excess > 0) low = q;
    else high = q;
  }
  return q;
}

function traceContour(characteristic: Characteristic, lambda1: number, earliest: number, latest: number): Contour {
  const q = saddle(characteristic, lambda1, Math.sqrt(earliest * latest));
  const origin = q * q - lambda1;
  const atOrigin = characteristic(origin, 0);
  const logPeak = -atOrigin.logScale;
  for (let straightening = 1; straightening < 1e5; straightening *= 4) {
    const bend = 1 / (4 * q * q * straightening);
    const step = (straightening > 1 ? 1 : 2) * q * Math.min(q / 10, 0.25 / Math.sqrt(latest));
    const nodes: number[] = [];
    for (let v = step / 2; nodes.length < 4 * MOST_NODES; v += step) {
      const drop = -bend * v * v;
      const { re, im, logScale } = characteristic(origin + drop, v);
      const size = Math.exp(-logScale - logPeak) / (re * re + im * im);
      const tilt = 2 * bend * v;
      const termRe = size * (re + im * tilt);
      const termIm = size * (re * tilt - im);
      nodes.push(drop, v, termRe, termIm);
      const weight = Math.sqrt(termRe * termRe + termIm * termIm) * Math.exp(drop * earliest);
      if (weight < NEGLIGIBLE) return { origin, logPeak, step, bend, nodes };
      if (!(weight < 2 && size < MOST_GROWTH)) break;
    }
  }
  throw new Error('The Laplace inversion did not converge for this model.');
}

/** (1/π) Re Σ e^{(s − origin)t} F ds/i, with F divided by s for the cumulative distribution. */
function contourSum({ origin, step, bend, nodes }: Contour, t: number, cumulative: boolean): number {
  // From node to node, v grows by a step and the drop −κv² by a step that itself grows evenly.
  const turnRe = Math.cos(step * t);
  const turnIm = Math.sin(step * t);
  const slowing = Math.exp(-2 * bend * step * step * t);
  let total = 0;
  let cos = 0;
  let sin = 0;
  let decay = 0;
  let fall = 0;
  for (let k = 0; k < nodes.length; k += 4) {
    const v = nodes[k + 1];
    if (k % (4 * RECURRED) === 0) {
      cos = Math.cos(v * t);
      sin = Math.sin(v * t);
      decay = Math.exp(nodes[k] * t);
      fall = Math.exp(-bend * step * (2 * v + step) * t);
    } else {
      const turned = cos * turnRe - sin * turnIm;
      sin = sin * turnRe + cos * turnIm;
      cos = turned;
      decay *= fall;
      fall *= slowing;
    }
    const re = decay * (nodes[k + 2] * cos - nodes[k + 3] * sin);
    if (cumulative) {
      const im = decay * (nodes[k + 2] * sin + nodes[k + 3] * cos);
      const sRe = origin + nodes[k];
      total += (re * sRe + im * v) / (sRe * sRe + v * v);
    } else total += re;
  }
  return (total * step) / Math.PI;
}

export interface Inversion {
  logDensity(t: number): number;
  /** The probabilities below and above t, each accurate when it is small. */
  split(t: number): [number, number];
}

export function laplaceInversion(characteristic: Characteristic, lambda1: number): Inversion {
  const contours = new Map<number, Contour>();

  let latest = { from: 0, to: 0, contour: undefined as Contour | undefined };

  function contourFor(t: number): Contour {
    if (latest.contour && t > latest.from && t < latest.to) return latest.contour;
    const octave = Math.floor(Math.log2(t));
    const windows = Math.ceil(2 ** (-octave / 2) / 7);
    const window = Math.floor((Math.log2(t) - octave) * windows);
    const earliest = 2 ** (octave + window / windows);
    const contour =
      contours.get(earliest) ?? traceContour(characteristic, lambda1, earliest, earliest * 2 ** (1 / windows));
    contours.set(earliest, contour);
    latest = { from: earliest * (1 + 1e-12), to: earliest * 2 ** (1 / windows) * (1 - 1e-12), contour };
    return contour;
  }

  return {
    logDensity(t) {
      const contour = contourFor(t);
      return contour.logPeak + contour.origin * t + Math.log(contourSum(contour, t, false));
    },
    split(t) {
      const contour = contourFor(t);
      const { origin, logPeak, bend, step } = contour;
      const integral = Math.exp(logPeak + origin * t) * contourSum(contour, t, true);
      // F/s has a pole at s = 0, a distance `gap` from the contour in v. The midpoint rule's error from a simple pole
      // is known exactly. It is removed unless the pole is too far to matter or is crowded by the pole at −λ₁.
      const gap = (2 * origin) / (1 + Math.sqrt(Math.max(0, 1 - 4 * bend * origin)));
      const near = origin < 3 * lambda1 && (Math.abs(gap) * step * bend * t) / Math.PI < 1;
      const correction = near ? 1 / (1 + Math.exp((2 * Math.PI * Math.abs(gap)) / step)) : 0;
      if (origin >= 0) return [integral + correction, 1 - integral - correction];
      return [1 + integral - correction, correction - integral];
    },
  };
}
