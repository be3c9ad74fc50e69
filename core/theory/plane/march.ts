/**
 * A density with any number of time scales, followed window by window. Windows lengthen eightfold, and shorten where
 * their series does not converge, as on the steep rise that a high barrier gives.
 */
import { indexBelow, logarithmicSpace } from '../../numerics/index.ts';
import { tooFine } from './grid.ts';
import { WALL_B, wallConductances } from './network.ts';
import type { Solution } from './solution.ts';
import { FADED, ONSET, onsetTime, RISEN, TOLERANCE, type Traced } from './traced.ts';
import { BLIND_SHARE, expansions, windowDensity, type Expansion } from './windows.ts';

/** The density is followed for at least this many times 1/λ₁, in case a rare slow path is still to come. */
const LIFETIMES = 20;
const GROWTH = 8;
const CAUTIOUS_GROWTH = 1.5;
/** The longest window, in units of 1/λ₁, so that the density does not underflow within it. */
const LONGEST = 50;
const SHRINKAGE = 4;
const CHECKS = 40;
const MOST_WINDOWS = 150;

interface Stretch {
  expansion: Expansion;
  /** The times at which the series was checked, up to the first at which it had not converged. */
  times: number[];
  densities: number[];
  /** The density's height, as far as it is known. */
  height: number;
}

function check(expansion: Expansion, knownHeight: number, risen: boolean): Stretch {
  const { window, remainder } = expansion;
  const elapsed = logarithmicSpace(window.from - window.origin, window.to - window.origin, CHECKS);
  const times = elapsed.map((time) => window.origin + time);
  const densities = times.map((t) => windowDensity(window, t));
  const errors = times.map((t) => Math.abs(windowDensity(remainder, t)));
  const height = Math.max(knownHeight, ...densities.filter((density, k) => errors[k] < TOLERANCE * density));
  let least = risen ? 0 : RISEN * height;
  let good = 0;
  while (good < CHECKS && errors[good] <= TOLERANCE * Math.max(densities[good], least)) {
    if (densities[good++] > least) least = 0;
  }
  return { expansion, times: times.slice(0, good), densities: densities.slice(0, good), height };
}

/** The shortest series that converges throughout its window, or else the one that gets furthest. */
function bestStretch(series: Iterable<Expansion>, height: number, risen: boolean): Stretch {
  const tried: Stretch[] = [];
  for (const expansion of series) {
    tried.push(check(expansion, height, risen));
    if (tried[tried.length - 1].times.length === CHECKS) break;
  }
  return tried.reduce((best, stretch) => (stretch.times.length > best.times.length ? stretch : best));
}

function joined(stretches: Stretch[]): Traced {
  const windows = stretches.map(({ expansion }) => expansion.window);
  const starts = windows.map(({ from }) => from);
  const density = (t: number): number => windowDensity(windows[indexBelow(starts, t)], t);
  const times = stretches.flatMap((stretch) => stretch.times);
  const rising = stretches.find(({ densities, height }) => densities.some((value) => value > RISEN * height));
  const from = rising && onsetTime(density, times, rising.height);
  if (from === undefined) throw tooFine();
  return { from, to: times[times.length - 1], density };
}

/** `crossingTime` is (∫dx/√D)². Free diffusion sets in at about 1/120 of it. */
export function march(solution: Solution, lambda1: number, crossingTime: number): Traced {
  const { network, mean } = solution;
  const start = wallConductances(network, WALL_B).map((load, i) => load / network.masses[i] || 0);
  const stretches: Stretch[] = [];
  let length = Math.min(mean, crossingTime / 120 / BLIND_SHARE);
  let height = 1 / mean;
  let risen = false;
  let faded = false;
  let covered = 0;
  let growth = GROWTH;
  for (let n = 0; n < MOST_WINDOWS; n++) {
    const last = stretches.at(-1);
    const origin = last ? covered - BLIND_SHARE * length : 0;
    const state = last ? last.expansion.stateAt(origin) : start;
    const stretch = bestStretch(expansions(solution, lambda1, state, origin, length), height, risen);
    const { times, densities } = stretch;
    const startsLate = !last && densities[0] > ONSET * stretch.height;
    if (startsLate || times.length < CHECKS / 3) {
      if (faded) break;
      length /= SHRINKAGE;
      if (!startsLate) growth = CAUTIOUS_GROWTH;
      if (length < 1e-4 * covered) throw tooFine();
      continue;
    }
    stretches.push(stretch);
    height = stretch.height;
    risen ||= densities.some((density) => density > RISEN * height);
    covered = times[times.length - 1];
    faded = risen && covered > mean && densities[times.length - 1] * covered < FADED;
    if (faded && lambda1 * covered > LIFETIMES) break;
    length = Math.min((times.length === CHECKS ? growth : 1) * (covered - origin), LONGEST / lambda1);
    if (risen) growth = Math.min(2 * growth, GROWTH);
  }
  if (!faded) throw tooFine();
  return joined(stretches);
}
