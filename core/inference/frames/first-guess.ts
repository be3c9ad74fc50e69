/** Where a fit starts: D and the noise from the mean square displacement, and U from the smoothed record. */
import { clamp, median, monotoneCubic } from '../../numerics/index.ts';
import type { Domain } from '../landscape/domain.ts';
import { cellsOf, type Landscape } from '../landscape/landscape.ts';
import type { Piece } from './filter/pieces.ts';
import { SAMPLE, WHOLE_RANGE } from './scaling.ts';

export interface Guess {
  landscape: Landscape;
  /** √(2D). */
  step: number;
  noiseVariance: number;
}

const BINS = 40;
/** In kT a bin, past the last one that is visited. */
const RISE_BEYOND = 4;
const LONGEST_LAG = 4096;
/** Squared displacements count as no more than this many times their median, which tames glitches. */
const TAME = 30;

function squareDisplacement(pieces: Piece[], lag: number, domain: Domain): number {
  const squares: number[] = [];
  for (const { values } of pieces) {
    const every = Math.ceil((values.length * pieces.length) / SAMPLE);
    for (let t = lag; t < values.length; t += every) {
      const change = values[t] - values[t - lag];
      if (Number.isFinite(change)) squares.push(domain.near(change, 0) ** 2);
    }
  }
  const most = TAME * median(squares) || Infinity;
  return squares.reduce((sum, square) => sum + Math.min(square, most), 0) / squares.length;
}

/** −ln P of the record after a running average over about `frames` frames. */
function smoothedEnergy(pieces: Piece[], frames: number, domain: Domain): (x: number) => number {
  const counts = new Array<number>(BINS).fill(0.5);
  for (const { values } of pieces) {
    let average = NaN;
    for (const value of values) {
      const change = value - average;
      average = Number.isFinite(change) ? average + domain.near(change, 0) / frames : value;
      if (Number.isFinite(average)) counts[Math.floor(BINS * (average - Math.round(average) + 0.5)) % BINS]++;
    }
  }
  const energies = counts.map((count) => -Math.log(count));
  if (!domain.period) {
    const first = counts.findIndex((count) => count > 1);
    const last = counts.findLastIndex((count) => count > 1);
    energies.forEach((_, bin) => (energies[bin] += RISE_BEYOND * Math.max(0, first - bin, bin - last)));
  }
  const x = cellsOf(WHOLE_RANGE, BINS);
  const curve = monotoneCubic(x, energies);
  return (position) => curve(clamp(position, x[0], x[BINS - 1]));
}

export function firstGuess(pieces: Piece[], domain: Domain): Guess {
  const longest = Math.min(LONGEST_LAG, pieces[0].values.length / 8);
  const first = squareDisplacement(pieces, 1, domain);
  // The displacement grows by step² a frame. Follow it from where it stands 3% out of the noise to 30%.
  let growth = 0;
  for (let lag = 2, previous = first; lag <= longest; lag *= 2) {
    const square = squareDisplacement(pieces, lag, domain);
    if (square > 1.03 * first && square > previous) growth = Math.max(growth, (square - first) / (lag - 1));
    if (square > 1.3 * first) break;
    previous = square;
  }
  const squaredStep = clamp(growth, first / longest, first);
  const noiseVariance = (first - squaredStep) / 2;
  const energy = smoothedEnergy(pieces, Math.max(1, Math.sqrt(noiseVariance / squaredStep)), domain);
  return { landscape: { energy, diffusion: () => squaredStep / 2 }, step: Math.sqrt(squaredStep), noiseVariance };
}
