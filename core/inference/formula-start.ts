/**
 * Starts a formula at the trace's own scale: its free parameters are matched to a free-form landscape by least
 * squares, from the values given and from combinations of the trace's lengths.
 */
import { InputError } from '../errors.ts';
import { withValues, type ModelSpec } from '../model/index.ts';
import { dot, linearSpace } from '../numerics/index.ts';
import { formulaFamily, isDiffusionFactor, scaledLandscape, type FormulaFamily } from './formula-family.ts';
import { boltzmannWeights, type Landscape, type Range } from './landscape.ts';
import { Cholesky, plusDiagonal } from './matrix.ts';
import { unscaled, type Scaling } from './scaling.ts';
import type { FormulaRequest } from './settings.ts';

type Misfit = (values: number[]) => number[];

const POINTS = 40;
const MOST_COMBINATIONS = 1500;
const POLISHED = 5;
/** A change of 1 in ln D counts as this many kT. */
const DIFFUSION_WEIGHT = 3;

function cost(misfit: number[]): number {
  const total = dot(misfit, misfit);
  return Number.isFinite(total) ? total : Infinity;
}

/** For each parameter, the change that moves the landscape by about 1 kT; NaN if none does. */
function unitsAt(misfit: Misfit, values: number[]): number[] {
  const here = misfit(values);
  return values.map((value, i) => {
    let change = 1e-4 * Math.abs(value) || 1e-4;
    for (let attempt = 0; attempt < 20; attempt++) {
      const effect = Math.sqrt(cost(misfit(values.with(i, value + change)).map((moved, k) => moved - here[k])));
      if (effect > 1e-5 && effect < 1e-2) return change / effect;
      change *= Math.min(1e3, Math.max(1e-3, 1e-3 / effect));
    }
    return NaN;
  });
}

/** Levenberg and Marquardt's method. */
function polish(misfit: Misfit, start: number[]): number[] {
  let values = start;
  let damping = 1e-2;
  for (let iteration = 0; iteration < 25; iteration++) {
    const here = misfit(values);
    const units = unitsAt(misfit, values).map((unit) => unit || 0);
    const from = values;
    const columns = units.map((unit, i) =>
      misfit(from.with(i, from[i] + 1e-5 * unit)).map((moved, k) => (moved - here[k]) / 1e-5),
    );
    const normal = columns.map((a) => columns.map((b) => dot(a, b)));
    const slope = columns.map((column) => -dot(column, here));
    for (; values === from && damping < 1e4; damping *= 5) {
      const step = new Cholesky(plusDiagonal(normal, new Array<number>(from.length).fill(damping))).solve(slope);
      const trial = from.map((value, i) => value + step[i] * units[i]);
      if (cost(misfit(trial)) < cost(here)) values = trial;
    }
    damping /= 25;
    if (!(cost(misfit(values)) < 0.999 * cost(here))) break;
  }
  return values;
}

/** All ways to take one of each parameter's options, or an even scatter of them if there are too many. */
function combinations(options: number[][]): number[][] {
  const total = options.reduce((count, own) => count * own.length, 1);
  const leap = total > MOST_COMBINATIONS ? 1_000_003 : 1;
  return Array.from({ length: Math.min(total, MOST_COMBINATIONS) }, (_, index) => {
    let rest = (index * leap) % total;
    return options.map((own) => {
      const choice = own[rest % own.length];
      rest = Math.floor(rest / own.length);
      return choice;
    });
  });
}

export function startFormula(
  request: FormulaRequest,
  target: { landscape: Landscape; visited: Range; range: Range },
  scaling: Scaling,
  frameTime: number,
): { family: FormulaFamily; parameters: number[] } {
  const { spec, free } = request;
  const toLandscape = (model: ModelSpec): Landscape => scaledLandscape(model, scaling, frameTime);
  const specAt = (values: number[]): ModelSpec =>
    withValues(spec, Object.fromEntries(free.map((name, i) => [name, values[i]])));
  const x = linearSpace(...target.visited, POINTS);
  const energies = x.map(target.landscape.energy);
  // Halving U lets the barrier count beside the wells.
  const weights = boltzmannWeights(energies.map((energy) => energy / 2));
  const misfitOf = ({ energy, diffusion }: Landscape): number[] => {
    const zero = energy(x[POINTS / 2]);
    const excess = x.map((at, i) => energy(at) - zero - energies[i]);
    const level = dot(weights, excess);
    const ratios = x.map((at) => DIFFUSION_WEIGHT * Math.log(diffusion(at) / target.landscape.diffusion(at)));
    return [...excess.map((value) => value - level), ...ratios].map(
      (value, k) => value * Math.sqrt(weights[k % POINTS]),
    );
  };
  const misfit: Misfit = (values) => {
    try {
      return misfitOf(toLandscape(specAt(values)));
    } catch (error) {
      if (error instanceof InputError) return [NaN];
      throw error;
    }
  };

  const middle = dot(weights, x);
  const squares = x.map((at) => (at - middle) ** 2);
  const width = scaling.scale * Math.sqrt(dot(weights, squares));
  const diffusion = (target.landscape.diffusion(middle) * scaling.scale ** 2) / frameTime;
  const given = free.map((name) => spec.parameters[name] ?? (name === 'temperature' ? spec.temperature : 1) ?? 1);
  const factor = free.findIndex((name) => isDiffusionFactor(spec, name));
  const withMatchedFactor = (values: number[]): number[] => {
    const ratio = misfit(values)[POINTS + POINTS / 2] / Math.sqrt(weights[POINTS / 2]) / DIFFUSION_WEIGHT;
    return factor < 0 || !Number.isFinite(ratio) ? values : values.with(factor, values[factor] * Math.exp(-ratio));
  };
  if (factor >= 0) given[factor] = diffusion;
  const scales = [3, width, width / 4, unscaled(scaling, middle), 0.1 / width, width ** -2, width ** -4, diffusion];
  const options = given.map((value, i) => (i === factor ? [value] : [value, ...scales]));
  // Most combinations are flat or far too steep, so they are ranked by their shape first, whatever its height.
  const wanted = misfitOf({ ...target.landscape, energy: () => 0 }).slice(0, POINTS);
  const unlikeness = (own: number[]): number => {
    const shape = wanted.map((value, k) => own[k] - value);
    return Number.isFinite(cost(own)) ? dot(shape, wanted) / Math.sqrt(dot(shape, shape) + 1e-6) : Infinity;
  };
  const ranked = combinations(options)
    .map(withMatchedFactor)
    .map((values) => ({ values, own: misfit(values) }))
    .map(({ values, own }) => ({ values, cost: cost(own), unlikeness: unlikeness(own) }))
    .sort((a, b) => a.unlikeness - b.unlikeness);
  // No values make a model: let the formula say why.
  if (ranked[0].cost === Infinity) toLandscape(specAt(given));
  const closest = (trials: typeof ranked): typeof ranked =>
    trials.toSorted((a, b) => a.cost - b.cost).slice(0, POLISHED);

  let best = polish(misfit, withMatchedFactor(given));
  for (const { values } of [...closest(ranked.slice(0, 10 * POLISHED)), ...closest(ranked)]) {
    const polished = polish(misfit, values);
    if (cost(misfit(polished)) < 0.8 * cost(misfit(best))) best = polished;
  }
  // A parameter whose sign makes no difference keeps the sign that it was given.
  best.forEach((value, i) => {
    const flipped = best.with(i, -value);
    if (value * given[i] < 0 && cost(misfit(flipped)) <= 1.000001 * cost(misfit(best))) best = flipped;
  });
  const units = unitsAt(misfit, best);
  const idle = free[units.findIndex(Number.isNaN)];
  if (idle) {
    const cure = { action: 'Leave it out of the free parameters', setting: 'free' };
    throw new InputError(
      `"${idle}" changes neither U nor D where the trace goes, so it cannot be fitted.`,
      'free',
      cure,
    );
  }
  return { family: formulaFamily(request, best, units, target.range, toLandscape), parameters: best.map(() => 0) };
}
