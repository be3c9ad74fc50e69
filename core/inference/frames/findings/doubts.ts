/** Where a trace cannot fix a quantity. An interval from the likelihood's curvature would then look surer than it is. */
import type { Cure } from '../../../errors.ts';
import { formatNumber } from '../../../format.ts';
import type { Walls } from '../../landscape/landscape.ts';
import { FEWEST_CROSSINGS } from '../checks/comparisons.ts';
import { FASTEST_RELAXATION, LARGEST_STEP, NODES } from '../filter/grid.ts';
import type { PathSummary } from '../filter/path.ts';
import type { Fitted } from './fitted.ts';

export interface Doubt {
  kind: string;
  /** A clause that names the cause. */
  cause: string;
  cure: Cure;
  /** Whether D and the instrument are left open too, besides the barrier and the mean. */
  everything: boolean;
}

/** In frames, the shortest mean duration that a trace resolves: most crossings then have a frame or two inside. */
const SHORTEST_MEAN = 2.5;

/** What the trace shows of its instrument, and the settings have kept out of the model. It is the first suspect. */
export function ruledOutEffects({
  ruledOut,
  preparation: { stride, filterMemory },
}: Fitted): Omit<Doubt, 'everything'>[] {
  const filter = {
    kind: 'unmodelled-filter',
    cause: `the signal is filtered, so that only one frame in ${filterMemory} is new`,
    cure: { action: `Use one frame in ${filterMemory}`, setting: 'stride', value: String(filterMemory) },
  };
  const noise = {
    kind: 'unmodelled-noise',
    cause: 'the noise depends on the position, and was taken as constant',
    cure: { action: 'Let the noise vary', setting: 'noiseShape', value: 'smooth' },
  };
  const drift = {
    kind: 'unmodelled-drift',
    cause: 'the baseline drifts, and was taken as level',
    cure: { action: 'Fit the drift', setting: 'drift', value: 'fit' },
  };
  return [
    ...(stride < filterMemory - 1 ? [filter] : []),
    ...(ruledOut.includes('uneven noise') ? [noise] : []),
    ...(ruledOut.includes('drift') ? [drift] : []),
  ];
}

/** `mean` is the mean duration in frames. */
export function doubtsAbout(fitted: Fitted, walls: Walls, mean: number, path: PathSummary): Doubt[] {
  const { scaling, survey, restarts } = fitted;
  const { step, relaxation, length } = fitted.scales;
  const distance = Math.abs(walls[1] - walls[0]);
  const { noise } = fitted.rungs[fitted.chosen];
  const doubts: Doubt[] = [];
  const add = (kind: string, everything: boolean, cause: string, action: string): number =>
    doubts.push({ kind, everything, cause, cure: { action } });

  const jumps = Math.max(path.leaps, restarts);
  const leaping = mean < SHORTEST_MEAN || (jumps >= FEWEST_CROSSINGS && jumps > path.crossings / 2);
  const blind = leaping || relaxation > FASTEST_RELAXATION || length * LARGEST_STEP < 1.05;
  const [unmodelled] = ruledOutEffects(fitted);
  if (blind && unmodelled) {
    doubts.push({ ...unmodelled, everything: true });
  } else if (blind) {
    const { stride, filterMemory } = fitted.preparation;
    const sign = leaping
      ? 'a crossing is over in a frame or two'
      : 'x forgets its place in a well from one to the next';
    if (stride === 1) add('slow-frames', true, `the frames are too slow, since ${sign}`, 'Record more often');
    else if (stride > filterMemory)
      add('slow-frames', true, `one frame in ${stride} is too few, since ${sign}`, 'Use more of the frames');
    else
      add(
        'slow-filter',
        true,
        `the instrument’s filter is too slow: it leaves one new frame in ${stride}, and ${sign}`,
        'Record with a wider filter',
      );
  }
  if (noise > distance || path.resolution * scaling.scale > distance / 4) {
    const cause = `the noise is wider than the barrier (${formatNumber(noise / distance, 2)} times the distance between the walls)`;
    add('wide-noise', true, cause, 'Lower the noise, or move the walls apart');
  }
  if (length > 1.5 * NODES.most && noise < 10 * step * scaling.scale) {
    const cure = { action: 'Average the frames in tens', setting: 'average', value: '10' };
    const cause = 'the signal moves too little in a frame for the grid to follow';
    doubts.push({ kind: 'tiny-steps', everything: true, cause, cure });
  }
  if (path.crossings < FEWEST_CROSSINGS) {
    const cause = `there are too few crossings (${path.crossings} in the inferred path)`;
    add('no-crossings', false, cause, 'Record for longer, or move the walls to where x goes');
  } else if (!survey.period && walls.some((wall) => wall < survey.visited[0] || wall > survey.visited[1])) {
    const cause = 'a wall lies beyond where x goes, once the noise is taken out';
    add('unvisited-wall', false, cause, 'Move the walls inside the inferred profile');
  }
  return doubts;
}
