/** Tests a fit by its one-step prediction residuals. */
import { added, dot, sum } from '../../../numerics/index.ts';
import { chiSquareTail } from '../../../statistics/index.ts';
import { framesIn } from '../filter/pieces.ts';
import type { ResidualSums, WeightedSums } from '../filter/residual-sums.ts';
import { packTables } from '../filter/tables.ts';
import { LEVEL } from '../levels.ts';
import type { FrameFit } from '../recording.ts';
import { driftName, piecesUnder, type Frames } from '../score.ts';

export type Fault = 'correlation' | 'bursts' | 'force' | 'spread' | 'shape';

export interface Residuals {
  /** Of each test, before allowing for there being several. */
  tests: Record<Fault, number>;
  pValue: number;
  passes: boolean;
  /** Whether they pass with no allowance for a fitted drift. If not, the likelihood's own errors may be too small. */
  independent: boolean;
  lags: number[];
  correlation: number[];
  standardError: number[];
  largest: number;
  /** The longest lag, in frames, at which the correlation alone would reject the model; 0 if there is none. */
  longestFault: number;
  glitches: number[];
}

/** The shares of the level that the tests get. The shape of the noise is tested too, but says nothing of the molecule. */
const SHARES = { correlation: 0.7, bursts: 0.1, force: 0.1, spread: 0.1 };
/** Errors stop shrinking near this many frames, where they would begin to resolve the grid. */
const RESOLVED_FRAMES = 2e6;
const LONGEST_LAG = 8192;
/** A sum of fewer residuals is not normal enough to test. */
const FEWEST_IN_BIN = 30;

/** Single lags up to 4, then bands that double, up to a fortieth of the trace. */
function bandsFor(frames: number): number[] {
  const bands = [1, 2, 3, 4, 5];
  for (let lag = 8; lag <= Math.min(LONGEST_LAG, frames / 40); lag *= 2) bands.push(lag + 1);
  return bands;
}

export async function residualsOf(recorded: Frames, { candidate, total }: FrameFit): Promise<Residuals> {
  const pieces = piecesUnder(recorded, candidate);
  const tables = packTables(total.scores[0].filterFor(candidate));
  const bands = bandsFor(framesIn(pieces));
  const results = (await Promise.all(
    pieces.map((piece) => recorded.run({ kind: 'residuals', tables, piece, bands, range: total.visited })),
  )) as ResidualSums[];
  const frames = Math.max(1, sum(results.map((result) => result.frames)));
  const slack = 1 + frames / RESOLVED_FRAMES;
  const combined = (of: (result: ResidualSums) => WeightedSums): WeightedSums => ({
    sums: added(results.map((result) => of(result).sums)),
    squares: added(results.map((result) => of(result).squares)),
  });
  const deviations = ({ sums, squares }: WeightedSums): number[] =>
    sums.map((value, i) => (squares[i] < FEWEST_IN_BIN ? 0 : value / Math.sqrt(slack * squares[i])));
  const tailOfOne = (deviation: number): number => Math.min(1, (bands.length - 1) * chiSquareTail(deviation ** 2, 1));
  const tailOfLargest = (sums: WeightedSums): number => Math.min(...deviations(sums).map(tailOfOne));
  const tailOfAll = (sums: WeightedSums): number => {
    const values = deviations(sums).filter((value) => value !== 0);
    return values.length ? chiSquareTail(dot(values, values), values.length) : 1;
  };

  // Each term of a fitted drift takes 1/frames from the correlation at the lags that it spans, and what it misses adds
  // to it. A band's error is widened by that much.
  const terms = candidate.blocks[driftName(recorded)]?.values.length ?? 0;
  const plain = combined((result) => result.placeByLag);
  const squares = plain.squares.map((value, band) => {
    const width = bands[band + 1] - bands[band];
    return value * (1 + Math.min(terms * width, frames) ** 2 / (width * frames * slack));
  });
  const byLag = { ...plain, squares };
  const ranks = added(results.map((result) => result.ranks));
  const expected = frames / ranks.length;
  const tests: Record<Fault, number> = {
    correlation: tailOfLargest(byLag),
    bursts: tailOfLargest(combined((result) => result.sizeByLag)),
    force: tailOfAll(combined((result) => result.placeByPosition)),
    spread: tailOfAll(combined((result) => result.sizeByPosition)),
    shape: chiSquareTail(sum(ranks.map((count) => (count - expected) ** 2)) / expected / slack, ranks.length - 1),
  };
  const pValue = Math.min(1, ...Object.entries(SHARES).map(([fault, share]) => tests[fault as Fault] / share));
  const pairs = byLag.sums.map((_, band) => frames * (bands[band + 1] - bands[band]));
  const lastFault = deviations(byLag).findLastIndex((deviation) => tailOfOne(deviation) < LEVEL * SHARES.correlation);
  return {
    tests,
    pValue,
    passes: pValue >= LEVEL,
    independent: pValue >= LEVEL && tailOfLargest(plain) / SHARES.correlation >= LEVEL,
    lags: bands.slice(0, -1),
    correlation: byLag.sums.map((value, band) => value / pairs[band]),
    standardError: byLag.squares.map((value, band) => Math.sqrt(slack * value) / pairs[band]),
    largest: Math.max(...deviations(byLag).map(Math.abs)),
    longestFault: bands[lastFault + 1] - 1,
    glitches: results.flatMap((result) => result.glitches),
  };
}

/** The tests that reject the model. */
export function faultsOf({ tests }: Pick<Residuals, 'tests'>): Exclude<Fault, 'shape'>[] {
  return (Object.keys(SHARES) as (keyof typeof SHARES)[]).filter((fault) => tests[fault] < LEVEL * SHARES[fault]);
}
