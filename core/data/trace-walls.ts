/**
 * Where to put the walls on a trace, until the user says: in the wells on either side of its histogram's main barrier.
 * Noise fills a barrier in, and chance digs dips in the histogram's tails. So a barrier counts only if it is deeper
 * than the counts' own scatter allows, and frames are averaged in ever longer blocks until one is.
 */
import { proposeWalls } from '../model/index.ts';
import { average, extent } from '../numerics/index.ts';
import { boltzmannInversion, occupancy } from './boltzmann.ts';
import type { Trace } from './to-trace.ts';

type Walls = [number, number];

/** Chance passes this many standard errors in one bin of 30,000, and a histogram has up to 120. */
const STANDARD_ERRORS = 4;
const BLOCK = 4;

function blockMeans(values: Float64Array): Float64Array {
  const means = new Float64Array(Math.floor(values.length / BLOCK));
  for (let j = 0; j < BLOCK * means.length; j++) means[Math.floor(j / BLOCK)] += values[j] / BLOCK;
  return means;
}

function wellsOf(trace: Trace): Walls {
  const profile = boltzmannInversion(trace, 'The trace');
  const sampled = profile.values.some((value, i) => value !== null && typeof profile.values[i + 1] === 'number');
  return sampled ? proposeWalls(profile) : extent(profile.x);
}

function hasBarrierBetween(trace: Trace, [from, to]: Walls): boolean {
  const { x, density } = occupancy(trace);
  const framesPerDensity = trace.values.length * (x[1] - x[0]);
  const counts = density.filter((_, bin) => x[bin] >= from && x[bin] <= to).map((value) => value * framesPerDensity);
  const well = Math.min(counts[0], counts[counts.length - 1]);
  const top = extent(counts)[0];
  return well - top > STANDARD_ERRORS * Math.sqrt(well + top);
}

/** With no barrier to be seen, the walls are the means of the frames below and above the mean. */
function wallsOnLine(trace: Trace): Walls {
  // A barrier needs more frames than this in each well.
  const fewest = 2 * STANDARD_ERRORS ** 2;
  for (let values = trace.values; values.length > fewest; values = blockMeans(values)) {
    const [low, high] = extent(values);
    if (low === high) break;
    const walls = wellsOf({ ...trace, values });
    if (hasBarrierBetween({ ...trace, values }, walls)) return walls;
  }
  const mean = average(trace.values);
  return [average(trace.values.filter((x) => x < mean)), average(trace.values.filter((x) => x >= mean))];
}

/** They are rounded to a thousandth of their distance, or finer. */
export function proposeTraceWalls(trace: Trace): Walls {
  const [low, high] = extent(trace.values);
  const walls = trace.period || low === high ? wellsOf(trace) : wallsOnLine(trace);
  const digits = 3 + Math.ceil(Math.log10(Math.max(-low, high) / (walls[1] - walls[0])));
  return walls.map((wall) => Number(wall.toPrecision(Math.min(15, Math.max(5, digits))))) as Walls;
}
