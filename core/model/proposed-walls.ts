/** Where to put the walls on a tabulated profile, until the user says. */
import { InputError } from '../errors.ts';
import { extent } from '../numerics/index.ts';
import { sampledStretches, type Profile, type Rows } from './profile.ts';

interface Barrier {
  walls: [number, number];
  score: number;
}

/** On a circle, a second well must lie this share of the profile's range below the lower of its two barriers. */
const SHALLOWEST_WELL = 0.02;

/** For each row, the lowest one up to it, taking the rows in the given order. */
function lowestSoFar(values: number[], order: number[]): number[] {
  const lowestAt = new Array<number>(values.length);
  let lowest = order[0];
  for (const row of order) {
    if (values[row] <= values[lowest]) lowest = row;
    lowestAt[row] = lowest;
  }
  return lowestAt;
}

/** The row that stands highest above the higher of the lowest points to its left and right. */
function mainBarrier({ x, values }: Rows): Barrier {
  const rows = [...values.keys()];
  const left = lowestSoFar(values, rows);
  const right = lowestSoFar(values, rows.toReversed());
  let best: Barrier = { walls: [x[0], x[x.length - 1]], score: 0 };
  for (const row of rows) {
    const floor = Math.max(values[left[row]], values[right[row]]);
    // Barriers beside poorly sampled, high-lying dips count for little.
    const score = (values[row] - floor) / (1 + floor - values[right[0]]);
    if (score > best.score) best = { walls: [x[left[row]], x[right[row]]], score };
  }
  return best;
}

/**
 * Three turns of a circle that is sampled all round. Cut at its highest point, one turn holds each well once, and the
 * main barrier is the easier way between two of them. With one well, the walls are that well and the top.
 */
function wallsOnCircle({ x, values }: Rows): [number, number] {
  const turn = x.length / 3;
  const range = extent(values);
  const top = values.indexOf(range[1]);
  const opened = { x: x.slice(top, top + turn + 1), values: values.slice(top, top + turn + 1) };
  const { walls } = mainBarrier(opened);
  const between = opened.values.filter((_, row) => opened.x[row] >= walls[0] && opened.x[row] <= walls[1]);
  const depth = extent(between)[1] - Math.max(between[0], between[between.length - 1]);
  if (depth > SHALLOWEST_WELL * (range[1] - range[0])) return walls;
  const bottom = opened.values.indexOf(range[0], 1);
  return [opened.x[Math.min(bottom, turn - 1)], opened.x[turn]];
}

/** The same walls, with their middle in the table's own period. */
function inOwnPeriod(walls: [number, number], { x, period }: Profile): [number, number] {
  if (!period) return walls;
  const shift = period * Math.floor(((walls[0] + walls[1]) / 2 - x[0]) / period);
  return [walls[0] - shift, walls[1] - shift];
}

/** Walls at the minima on either side of the main barrier. Without a barrier, the ends of the longest sampled range. */
export function proposeWalls(profile: Profile): [number, number] {
  const stretches = sampledStretches(profile, undefined, 'potential');
  if (!stretches.length) throw new InputError(`${profile.source} has no two sampled rows side by side.`, 'potential');
  const longest = stretches.reduce((best, rows) => (rows.x.length > best.x.length ? rows : best));
  const span = longest.x[longest.x.length - 1] - longest.x[0];
  if (profile.period && span > profile.period) return inOwnPeriod(wallsOnCircle(longest), profile);
  let best = mainBarrier(longest);
  for (const rows of stretches) {
    const barrier = mainBarrier(rows);
    if (barrier.score > best.score) best = barrier;
  }
  return inOwnPeriod(best.walls, profile);
}
