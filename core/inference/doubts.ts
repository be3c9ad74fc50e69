/** Where a trace cannot fix a quantity. An interval from the likelihood's curvature would then look surer than it is. */
import { formatNumber } from '../format.ts';
import { landscapeOf } from './candidate.ts';
import type { Walls } from './estimates.ts';
import type { Fit } from './fit.ts';
import { FASTEST_RELAXATION, LARGEST_STEP, MOST_NODES, scalesOf } from './grid.ts';
import { noiseLevel } from './instrument.ts';
import type { Crossing } from './landscape.ts';
import type { PathSummary } from './path.ts';

export interface Doubt {
  /** A clause that names the cause. */
  cause: string;
  /** What would help, as a sentence. */
  advice: string;
  /** Whether D and the instrument are left open too, besides the barrier and the mean. */
  everything: boolean;
}

const FEWEST_CROSSINGS = 5;
/** In frames, the shortest mean duration that a trace resolves. */
const SHORTEST_MEAN = 2.5;

/** `walls` and `crossing` are scaled. */
export function doubtsAbout(fit: Fit, walls: Walls, crossing: Crossing, path: PathSummary): Doubt[] {
  const { candidate, visited, evaluation } = fit;
  const { range } = candidate.family;
  const { step, relaxation, length } = scalesOf(landscapeOf(candidate), range);
  const distance = Math.abs(walls[1] - walls[0]);
  const noise = noiseLevel(candidate.instrument);
  const doubts: Doubt[] = [];

  const jumps = Math.max(path.leaps, evaluation.restarts);
  const leaping = jumps >= FEWEST_CROSSINGS && jumps > path.crossings / 2;
  const atLimit = step > 0.95 * LARGEST_STEP * (range[1] - range[0]);
  if (crossing.mean < SHORTEST_MEAN || relaxation > FASTEST_RELAXATION || leaping || atLimit) {
    doubts.push({
      cause:
        crossing.mean < SHORTEST_MEAN || leaping
          ? 'the frames are too slow, since a crossing is over in a frame or two'
          : 'the frames are too slow, since x forgets its place in a well from one to the next',
      advice: 'Record more often.',
      everything: true,
    });
  }
  if (noise > distance || path.resolution > distance / 4) {
    doubts.push({
      cause: `the noise is wider than the barrier (${formatNumber(noise / distance, 2)} times the distance between the walls)`,
      advice: 'Lower the noise, or move the walls apart.',
      everything: true,
    });
  }
  if (length > 1.5 * MOST_NODES && noise < 10 * step) {
    doubts.push({
      cause: 'the signal moves too little in a frame for the grid to follow',
      advice: 'Keep only every tenth frame.',
      everything: true,
    });
  }
  if (path.crossings < FEWEST_CROSSINGS) {
    doubts.push({
      cause: `there are too few crossings (${path.crossings} in the inferred path)`,
      advice: 'Record for longer, or move the walls to where x goes.',
      everything: false,
    });
  } else if (!fit.stage.grid.periodic && walls.some((wall) => wall < visited[0] || wall > visited[1])) {
    doubts.push({
      cause: 'a wall lies beyond where x goes, once the noise is taken out',
      advice: 'Move the walls inside the inferred profile.',
      everything: false,
    });
  }
  return doubts;
}
