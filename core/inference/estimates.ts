/** What one rung says, in the trace's units, with 95% intervals. */
import { wallPosition, withValues } from '../model/index.ts';
import { linearSpace } from '../numerics/index.ts';
import type { Candidate } from './candidate.ts';
import { isDiffusionFactor, isFormula } from './formula-family.ts';
import { noiseVariance, responseTime } from './instrument.ts';
import type { Rung } from './ladder.ts';
import { crossingOf, type Landscape } from './landscape.ts';
import { scaled, type Scaling } from './scaling.ts';
import type { FormulaRequest } from './settings.ts';
import { mapInterval, Uncertainty, type Interval } from './uncertainty.ts';

export type Walls = [from: number, to: number];

/** What turns a fit into a result. */
export interface Frame {
  scaling: Scaling;
  frameTime: number;
  /** In the trace's units. */
  walls: Walls;
  formula?: FormulaRequest;
}

export interface Estimates {
  uncertainty: Uncertainty;
  /** Where D varies, the constant one that gives the same mean. */
  D: Interval;
  barrierHeight: Interval;
  mean: Interval;
  /** The instrument's, and a formula's free ones. */
  parameters: Record<string, Interval>;
}

const BARRIER_POINTS = 201;
/** In frames. A shorter lag delays the signal by under 0.001 frames. */
const LEAST_RESPONSE = 0.14;

/** A formula's walls may move with its parameters. */
export function wallsOf({ family, parameters }: Candidate, { walls, formula }: Omit<Frame, 'frameTime'>): Walls {
  if (!formula || !isFormula(family)) return walls;
  const spec = withValues(formula.spec, family.values(parameters));
  return [wallPosition(spec, 'from'), wallPosition(spec, 'to')];
}

/** Of a periodic coordinate, in the turn that holds their middle. */
export function scaledWalls([from, to]: Walls, scaling: Scaling): Walls {
  const middle = scaled(scaling, (from + to) / 2);
  const half = (to - from) / 2 / scaling.scale;
  return [middle - half, middle + half];
}

/** The highest U between two points, less U at the first. Each end of the interval is the highest of that end's band. */
export function barrierBetween(uncertainty: Uncertainty, ends: (candidate: Candidate) => Walls): Interval {
  const known = new Map<Candidate, Walls>();
  const rises = linearSpace(0, 1, BARRIER_POINTS).map((share) =>
    uncertainty.interval(({ energy }, candidate) => {
      if (!known.has(candidate)) known.set(candidate, ends(candidate));
      const [from, to] = known.get(candidate) as Walls;
      return energy(from + share * (to - from)) - energy(from);
    }),
  );
  const top = rises.reduce((highest, rise) => (rise.value > highest.value ? rise : highest));
  return { value: top.value, low: Math.max(0, top.low), high: Math.max(...rises.map(({ high }) => high)) };
}

export function estimatesOf({ fit, residuals }: Rung, frame: Frame): Estimates {
  const { scaling, frameTime, formula } = frame;
  const { candidate } = fit;
  const uncertainty = new Uncertainty(fit, !residuals.passes);
  const ends = (trial: Candidate): Walls => scaledWalls(wallsOf(trial, frame), scaling);
  const crossing = (landscape: Landscape, trial: Candidate): ReturnType<typeof crossingOf> =>
    crossingOf(landscape, ...ends(trial));

  const variance = uncertainty.interval((_, { instrument }) => noiseVariance(instrument));
  const parameters: Record<string, Interval> = {
    noise: mapInterval(variance, (value) => scaling.scale * Math.sqrt(Math.max(0, value))),
  };
  if (responseTime(candidate.instrument) > LEAST_RESPONSE) {
    parameters.response = uncertainty.ratioInterval((_, { instrument }) => frameTime * responseTime(instrument));
  }
  const { family } = candidate;
  if (formula && isFormula(family)) {
    for (const name of formula.free) {
      const quantity = (_: Landscape, trial: Candidate): number => family.values(trial.parameters)[name];
      const positive = isDiffusionFactor(formula.spec, name);
      parameters[name] = positive ? uncertainty.ratioInterval(quantity) : uncertainty.interval(quantity);
    }
  }
  return {
    uncertainty,
    D: uncertainty.ratioInterval((...trial) => (crossing(...trial).diffusion * scaling.scale ** 2) / frameTime),
    barrierHeight: barrierBetween(uncertainty, ends),
    mean: uncertainty.ratioInterval((...trial) => crossing(...trial).mean * frameTime),
    parameters,
  };
}
