/**
 * Sums over the one-step prediction residuals of a piece. Under a right model each frame's rank u is uniform, and
 * independent of all that came before. So its place, √3 (2u − 1), and its size, √5 (6u² − 6u + 1), have mean 0 and
 * variance 1, and are uncorrelated with any function of the past.
 */
import { clamp, sum } from '../../../numerics/index.ts';
import { scaledDomain } from '../../landscape/domain.ts';
import { loadFilter } from './kernel.ts';
import type { Range } from '../../landscape/landscape.ts';
import { HEAD, type Piece } from './pieces.ts';
import type { Tables } from './tables.ts';

export interface ResidualRequest {
  tables: Tables;
  piece: Piece;
  /** Band k holds the lags from bands[k] up to bands[k + 1]. */
  bands: number[];
  /** Of the predicted positions. */
  range: Range;
}

/** For each of several weights w, known beforehand: Σ w·r and Σ w², whose root is that sum's standard error. */
export interface WeightedSums {
  sums: number[];
  squares: number[];
}

export interface ResidualSums {
  frames: number;
  /** The weights are the sums of the same residual over each band of earlier frames. */
  placeByLag: WeightedSums;
  sizeByLag: WeightedSums;
  /** The weights pick the frames whose predicted position lies in each part of the range. */
  placeByPosition: WeightedSums;
  sizeByPosition: WeightedSums;
  /** Counts in equal bins. */
  ranks: number[];
  /** Frames of the trace that are almost surely glitches. */
  glitches: number[];
}

/** Of positions, and of ranks: a few to each well. */
const BINS = 16;
/** A frame that is this likely to be a glitch has no residual. */
const SURELY = 0.95;

function blankSums(count: number): WeightedSums {
  return { sums: new Array<number>(count).fill(0), squares: new Array<number>(count).fill(0) };
}

function byLag(residuals: Float32Array, first: number, bands: number[]): WeightedSums {
  const result = blankSums(bands.length - 1);
  const longest = bands[bands.length - 1];
  // before[longest + t] is the sum of the residuals before frame t.
  const before = new Float64Array(longest + residuals.length + 1);
  for (let t = 0; t < residuals.length; t++) before[longest + t + 1] = before[longest + t] + residuals[t];
  for (let band = 0; band < bands.length - 1; band++) {
    const near = longest + 1 - bands[band];
    const far = longest + 1 - bands[band + 1];
    let total = 0;
    let squares = 0;
    for (let t = first; t < residuals.length; t++) {
      const weight = residuals[t] === 0 ? 0 : before[t + near] - before[t + far];
      total += weight * residuals[t];
      squares += weight * weight;
    }
    result.sums[band] = total;
    result.squares[band] = squares;
  }
  return result;
}

export function residualSums({ tables, piece, bands, range }: ResidualRequest): ResidualSums {
  const { values, warmUp, origin } = piece;
  const { code, output, history } = loadFilter(tables, values);
  const places = new Float32Array(values.length);
  const sizes = new Float32Array(values.length);
  const placeByPosition = blankSums(BINS);
  const sizeByPosition = blankSums(BINS);
  const ranks = new Array<number>(BINS).fill(0);
  const glitches: number[] = [];
  const inHead = new Uint8Array(values.length);
  for (const start of piece.starts) inHead.fill(1, start, start + HEAD);
  const domain = scaledDomain(tables.periodNodes > 0);
  let frames = 0;
  for (let t = 0; t < values.length; t++) {
    const at = 3 * (t % history);
    if (at === 0) code.rank(t, Math.min(t + history, values.length));
    const rank = output[at];
    const glitchChance = output[at + 2];
    if (glitchChance > SURELY && t >= warmUp) glitches.push(origin + t);
    if (Number.isNaN(rank) || inHead[t] || glitchChance > SURELY) continue;
    places[t] = Math.sqrt(3) * (2 * rank - 1);
    sizes[t] = Math.sqrt(5) * (6 * rank * (rank - 1) + 1);
    if (t < warmUp) continue;
    const share = (domain.near(output[at + 1], 0) - range[0]) / (range[1] - range[0]);
    const bin = clamp(Math.floor(BINS * share), 0, BINS - 1);
    placeByPosition.sums[bin] += places[t];
    placeByPosition.squares[bin]++;
    sizeByPosition.sums[bin] += sizes[t];
    sizeByPosition.squares[bin]++;
    ranks[clamp(Math.floor(BINS * rank), 0, BINS - 1)]++;
    frames++;
  }
  // Noise of another shape moves the mean size everywhere alike, which is no pattern.
  const meanSize = sum(sizeByPosition.sums) / frames || 0;
  sizeByPosition.sums = sizeByPosition.sums.map((total, bin) => total - meanSize * sizeByPosition.squares[bin]);
  const placeByLag = byLag(places, warmUp, bands);
  const sizeByLag = byLag(
    sizes.map((size) => size && size - meanSize),
    warmUp,
    bands,
  );
  return { frames, placeByLag, sizeByLag, placeByPosition, sizeByPosition, ranks, glitches };
}
