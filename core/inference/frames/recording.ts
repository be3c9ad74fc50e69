/** Frames as a recording. Its stage fixes the grid, the window and the background while a fit climbs. */
import { dot } from '../../numerics/index.ts';
import { fixed, meaningOf, withBlocks } from '../fitting/blocks.ts';
import { fitFrom, type Fit } from '../fitting/fit.ts';
import type { Problem, Recording, Stage } from '../fitting/problem.ts';
import { boltzmannWeights, landscapeOf, type Candidate, type Landscape, type Range } from '../landscape/landscape.ts';
import { FASTEST_RELAXATION, gridFor, scalesOf, spacingFor, stepAt, type Scales } from './filter/grid.ts';
import type { FilterModel } from './filter/tables.ts';
import { walkOn } from './filter/walk.ts';
import { calibrationOf, instrumentOf, withLiveNoise } from './instrument/parts.ts';
import { WHOLE_RANGE } from './scaling.ts';
import { scoreFrames, type Frames, type FrameScore } from './score.ts';

export type FrameFit = Fit<FrameScore>;

/** A segment may start anywhere, with at least this chance at each node: ten times what the filter drops. */
const LEAST_START = 1e-8;
/** The share of glitches that is first assumed, and the most that may be. */
const GLITCH_SHARE = { first: 1e-6, most: 0.05 };
/** The grid reaches past the visited range by this share of it on each side, and is no narrower than this. */
const MARGIN = 0.08;
/** The frames and the reach, in nodes, of an ordinary pass. */
const ORDINARY = { frames: 40_000, reach: 8 };
/** How far each scale may move, mostly in its logarithm, while ln L stays within the grid's own error. */
const SLACK = { step: 0.04, spacing: 0.15, relaxation: 0.3, window: 0.2, starts: 0.3 };
/** Per frame. A well that relaxes more slowly than this asks nothing of the grid. */
const SLOW_RELAXATION = 0.05;

function logRatio(a: number, b: number): number {
  return Math.abs(Math.log(a / b));
}

/** Noise carries the record further than x goes, but not by five standard deviations for several frames. */
function rangeFor({ domain, dwelt }: Frames, candidate: Candidate, { visited }: FrameScore): Range {
  if (domain.period) return WHOLE_RANGE;
  const { noise, memory } = instrumentOf(candidate);
  const low = Math.min(visited[0], dwelt[0] + 5 * noise);
  const high = Math.max(visited[1], dwelt[1] - 5 * noise);
  const margin = Math.max(MARGIN * (high - low), (MARGIN - (high - low)) / 2);
  // A lagging record stays inside the range of x.
  const limit = memory.length ? 1 : WHOLE_RANGE[1] + MARGIN;
  return [Math.max(-limit, low - margin), Math.min(limit, high + margin)];
}

function stageFor(frames: Frames, first: Candidate): Stage<FrameScore> {
  const { name, domain, exposure, segments, bias, fineness } = frames;
  const { range } = first.family;
  const biased = (candidate: Candidate): Landscape => {
    const { energy, diffusion } = landscapeOf(candidate);
    return { energy: bias ? (x) => energy(x) + bias(x) : energy, diffusion };
  };
  const scales = (candidate: Candidate): Scales => scalesOf(biased(candidate), range);
  const instrument = instrumentOf(first);
  const grid = gridFor(biased(first), range, Boolean(domain.period), instrument.whitenedNoise, fineness);
  const positions = grid.x.filter((_, i) => i % grid.stride === 0);
  const equilibrium = (landscape: Landscape): number[] =>
    boltzmannWeights(positions.map((x) => landscape.energy(x) - Math.log(stepAt(landscape, range, x))));
  const start = equilibrium(biased(first)).map((chance) => Math.max(chance, LEAST_START));
  const glitchShare = meaningOf<number | undefined>(first.blocks, `glitches of ${name}`) ?? GLITCH_SHARE.first;
  const background = { start, glitchShare, glitchDensity: instrument.gain };
  const window = instrument.window(exposure);
  const filterFor = (candidate: Candidate): FilterModel => {
    const walk = walkOn(grid, biased(candidate), range);
    return { grid, walk, window, instrument: calibrationOf(candidate), background };
  };

  return {
    resolution: instrument.noise / 2,
    score: (candidate) => scoreFrames(frames, filterFor, instrument.whitenedNoise / scales(first).step, candidate),
    rangeFor: (reached, score) => rangeFor(frames, reached, score),
    staleness(candidate) {
      const then = biased(first);
      const now = biased(candidate);
      const seen = instrumentOf(candidate);
      const weights = equilibrium(now);
      const steps = positions.map((x) => logRatio(stepAt(now, range, x), stepAt(then, range, x)));
      const [before, after] = [first, candidate].map(scales);
      const startsMoved = weights.reduce((sum, weight, i) => sum + (weight - start[i]) ** 2 / 2, 0);
      return Math.max(
        dot(weights, steps) / SLACK.step,
        logRatio(spacingFor(after, seen.whitenedNoise), spacingFor(before, instrument.whitenedNoise)) / SLACK.spacing,
        logRatio(after.relaxation + SLOW_RELAXATION, before.relaxation + SLOW_RELAXATION) / SLACK.relaxation,
        Math.abs(seen.window(exposure) - window) / SLACK.window,
        logRatio(seen.gain, instrument.gain),
        Math.sqrt((segments - 1) * startsMoved) / SLACK.starts,
      );
    },
    cost(reached, { observations }) {
      if (scales(reached).relaxation > Math.max(2 * FASTEST_RELAXATION, scales(first).relaxation)) return Infinity;
      // Building the tables costs about a frame for every two moves of the walk.
      const filtering = observations * Math.max(1, grid.reach / ORDINARY.reach) ** 2;
      return (filtering + (grid.x.length * grid.substeps * grid.reach) / 2) / Math.max(observations, ORDINARY.frames);
    },
    revise(reached, { glitches, observations }, hasPeaked) {
      // A third of a glitch keeps the share above zero, and three more in each count keep chance from changing it.
      const share = Math.min((glitches + 1 / 3) / observations, GLITCH_SHARE.most);
      const moved = logRatio(share * observations + 3, glitchShare * observations + 3) > Math.LN2;
      const revised = moved ? withBlocks(reached, { [`glitches of ${name}`]: fixed(share) }) : reached;
      return hasPeaked ? revised : withLiveNoise(revised, window);
    },
  };
}

export function recordingOf(frames: Frames): Recording<FrameScore> {
  return { stageFor: (candidate) => stageFor(frames, candidate) };
}

export function fitFrames(frames: Frames, start: Candidate, how: Partial<Problem<FrameScore>> = {}): Promise<FrameFit> {
  return fitFrom({ ...how, recordings: [recordingOf(frames)] }, start);
}
