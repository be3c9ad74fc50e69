/** The fitted landscape in the trace's units: with bands, as an ordinary model, and with walls proposed on it. */
import type { Trace } from '../data/index.ts';
import { proposeWalls, withValues, type ModelSpec, type Profile } from '../model/index.ts';
import { clamp, dot, linearSpace, sum } from '../numerics/index.ts';
import { landscapeOf } from './candidate.ts';
import { scaledWalls, type Frame, type Walls } from './estimates.ts';
import type { Fit } from './fit.ts';
import { isFormula } from './formula-family.ts';
import type { Intervals } from './intervals.ts';
import { boltzmannWeights } from './landscape.ts';
import { scaled, unscaled, type Scaling } from './scaling.ts';
import type { InferredProfile } from './types.ts';
import { mapInterval } from './uncertainty.ts';

const PROFILE_POINTS = 161;
const TABLE_ROWS = 401;
const NEAREST_WALLS = 0.01;
const SOURCE = 'the inferred landscape';
/** In kT. A lower hump is not taken for a barrier. */
const LOWEST_BARRIER = 0.25;
/** In kT over the lowest point. Dips that lie higher are too rarely visited to be the main wells. */
const HIGHEST_WELL = 7;

/** The scaled minima on either side of the main barrier, if there is one. */
export function mainWells({ candidate, visited }: Fit, ring: boolean): Walls | undefined {
  const { energy } = landscapeOf(candidate);
  const x = linearSpace(...visited, TABLE_ROWS);
  const values = x.map(energy);
  const [from, to] = proposeWalls({ source: SOURCE, x, values, period: ring ? 1 : undefined });
  const top = Math.max(...linearSpace(from, to, PROFILE_POINTS).map(energy));
  const floor = Math.max(energy(from), energy(to));
  return top - floor > LOWEST_BARRIER && floor - Math.min(...values) < HIGHEST_WELL ? [from, to] : undefined;
}

/** The main wells, or without a barrier, the ends of the range in which x spends nine tenths of its time. */
export function proposedWalls(fit: Fit, scaling: Scaling): Walls {
  const x = linearSpace(...fit.visited, TABLE_ROWS);
  const weights = boltzmannWeights(x.map(landscapeOf(fit.candidate).energy));
  const quantile = (share: number): number => {
    let total = 0;
    return x[weights.findIndex((weight) => (total += weight) >= share)];
  };
  const [from, to] = mainWells(fit, scaling.ring) ?? [quantile(0.05), quantile(0.95)];
  return roundedWalls([from, Math.max(to, from + NEAREST_WALLS)], scaling);
}

/** Scaled walls in the trace's units, to a hundredth or so of their distance. */
export function roundedWalls([from, to]: Walls, scaling: Scaling): Walls {
  const unit = 10 ** Math.round(Math.log10(Math.abs(to - from) * scaling.scale) - 2);
  const rounded = (wall: number): number => Number((unit * Math.round(unscaled(scaling, wall) / unit)).toPrecision(14));
  return [rounded(from), rounded(to)];
}

/** Turns scaled positions into the trace's units, in the same turn of a periodic coordinate as the walls. */
function positionsNear({ scaling, walls }: Frame): (x: number) => number {
  const middle = (walls[0] + walls[1]) / 2;
  return (x) => middle + scaling.scale * (x - scaled(scaling, middle));
}

/** −ln P of the record in a bin round each point. */
function naiveEnergy({ values }: Trace, scaling: Scaling, x: number[], energy: number[]): (number | null)[] {
  const middle = (x[0] + x[x.length - 1]) / 2;
  const spacing = x[1] - x[0];
  const fine = x.map(() => 0);
  for (const value of values) {
    const position = scaled(scaling, value);
    const bin = Math.round((position - (scaling.ring ? Math.round(position - middle) : 0) - x[0]) / spacing);
    if (bin >= 0 && bin < x.length) fine[bin]++;
  }
  if (scaling.ring) fine[0] = fine[x.length - 1] += fine[0];
  // Short traces get wider bins.
  const reach = Math.round(x.length / Math.cbrt(values.length) / 3);
  const counts = fine.map((_, bin) => {
    const near = fine.slice(Math.max(0, bin - reach), bin + reach + 1);
    return sum(near) / near.length;
  });
  const naive = counts.map((count) => (count > 0 ? -Math.log(count) : 0));
  const weights = boltzmannWeights(energy).map((weight, bin) => (counts[bin] > 0 ? weight : 0));
  const shift = (dot(weights, energy) - dot(weights, naive)) / sum(weights) || 0;
  return naive.map((value, bin) => (counts[bin] > 0 ? value + shift : null));
}

export function profileOf(trace: Trace, fit: Fit, intervals: Intervals, frame: Frame): InferredProfile {
  const { scaling, frameTime } = frame;
  const [from, to] = scaledWalls(frame.walls, scaling);
  const turn = scaling.ring ? (from + to) / 2 : 0;
  const [low, high] = fit.visited.map((end) => end + turn);
  const x = linearSpace(low, high, PROFILE_POINTS);
  const zero = clamp(from, low, high);
  const energies = x.map((at) =>
    intervals.spanned(({ uncertainty }) => uncertainty.interval(({ energy }) => energy(at) - energy(zero))),
  );
  const diffusions = x.map((at) => {
    const interval = intervals.spanned(({ uncertainty }) =>
      uncertainty.ratioInterval(({ diffusion }) => diffusion(at)),
    );
    return mapInterval(interval, (value) => (value * scaling.scale ** 2) / frameTime);
  });
  const energy = energies.map(({ value }) => value);
  return {
    x: x.map(positionsNear(frame)),
    energy,
    energyLow: energies.map(({ low }) => low),
    energyHigh: energies.map(({ high }) => high),
    diffusion: diffusions.map(({ value }) => value),
    diffusionLow: diffusions.map(({ low }) => low),
    diffusionHigh: diffusions.map(({ high }) => high),
    naiveEnergy: naiveEnergy(trace, scaling, x, energy),
  };
}

export function modelOf(trace: Trace, { candidate, visited }: Fit, frame: Frame, smoothDiffusion: boolean): ModelSpec {
  const { scaling, frameTime, formula, walls } = frame;
  if (formula && isFormula(candidate.family))
    return withValues(formula.spec, candidate.family.values(candidate.parameters));
  const { energy, diffusion } = landscapeOf(candidate);
  const [from, to] = scaledWalls(walls, scaling);
  const margin = 0.01 * Math.abs(to - from);
  const x = scaling.ring
    ? linearSpace((from + to) / 2 - 0.5, (from + to) / 2 + 0.5, TABLE_ROWS).slice(0, -1)
    : linearSpace(
        Math.min(visited[0], from - margin, to - margin),
        Math.max(visited[1], from + margin, to + margin),
        TABLE_ROWS,
      );
  const table = (of: (at: number) => number): Profile => ({
    source: SOURCE,
    x: x.map(positionsNear(frame)),
    values: x.map(of),
    ...(scaling.ring ? { period: scaling.period } : {}),
  });
  const inUnits = (at: number): number => (diffusion(at) * scaling.scale ** 2) / frameTime;
  return {
    potential: table((at) => energy(at) - energy(from)),
    diffusion: smoothDiffusion ? table(inUnits) : String(Number(inUnits(from).toPrecision(8))),
    parameters: {},
    from: String(walls[0]),
    to: String(walls[1]),
    energyUnit: 'kT',
    ...(trace.lengthUnit ? { lengthUnit: trace.lengthUnit } : {}),
    ...(trace.timeUnit ? { timeUnit: trace.timeUnit } : {}),
  };
}
