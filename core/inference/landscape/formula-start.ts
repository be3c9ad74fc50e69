/**
 * Starts a formula at the trace's own scale: its free parameters are matched to a free-form landscape by least
 * squares, from the values given and from combinations of the trace's lengths.
 */
import { InputError } from '../../errors.ts';
import { withValues, type ModelSpec } from '../../model/index.ts';
import { clamp, dot, gramMatrix, linearSpace, maximise, NUDGE, plusDiagonal } from '../../numerics/index.ts';
import type { Domain } from './domain.ts';
import { formulaCandidate, isDiffusionFactor, scaledLandscape, type Formula } from './formula.ts';
import { boltzmannWeights, type Candidate, type Landscape, type Range } from './landscape.ts';
import { unscaled, type Units } from './units.ts';

type Misfit = (values: number[]) => number[];

const POINTS = 40;
/** So many starts are ranked, which takes a tenth of a second, and the best few of them polished. */
const MOST_COMBINATIONS = 1500;
const POLISHED = 5;
/** In kT: a change of the landscape that is linear in its cause, and a match that needs no more polish. */
const SLIGHT = 1e-3;
/** A change of 1 in ln D counts as this many kT. */
const DIFFUSION_WEIGHT = 3;

function cost(misfit: number[]): number {
  const total = dot(misfit, misfit);
  return Number.isFinite(total) ? total : Infinity;
}

/** For each parameter, the change that moves the landscape by about 1 kT; NaN if none does. */
function stepsAt(misfit: Misfit, values: number[]): number[] {
  const here = misfit(values);
  return values.map((value, i) => {
    let change = SLIGHT * (Math.abs(value) || 1);
    for (let attempt = 0; attempt < 20; attempt++) {
      const effect = Math.sqrt(cost(misfit(values.with(i, value + change)).map((moved, k) => moved - here[k])));
      if (Math.abs(Math.log10(effect / SLIGHT)) < 1) return change / effect;
      change *= clamp(SLIGHT / effect, SLIGHT, 1 / SLIGHT);
    }
    return NaN;
  });
}

/** Least squares, as the likelihood of misfits that are normal. The steps' scale is taken anew after each climb. */
function polish(misfit: Misfit, start: number[]): number[] {
  const steps = stepsAt(misfit, start).map((step) => step || 0);
  const valuesAt = (point: number[]): number[] => start.map((value, i) => value + point[i] * steps[i]);
  const each = (value: number): number[] => start.map(() => value);
  const score: Parameters<typeof maximise>[0] = (point) => {
    const here = misfit(valuesAt(point));
    const slopes = point.map((value, i) =>
      misfit(valuesAt(point.with(i, value + NUDGE))).map((moved, k) => (moved - here[k]) / NUDGE),
    );
    const gradient = slopes.map((slope) => -dot(slope, here));
    const information = plusDiagonal(gramMatrix(slopes), each(SLIGHT ** 2));
    return { point, logLikelihood: -cost(here) / 2, gradient, information };
  };
  const before = cost(misfit(start));
  const polished = valuesAt(maximise(score, each(0), each(1 + Math.sqrt(before)), SLIGHT ** 2));
  return cost(misfit(polished)) < before / 2 - SLIGHT ? polish(misfit, polished) : polished;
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
  formula: Formula,
  target: { landscape: Landscape; visited: Range; range: Range },
  units: Units,
  domain: Domain,
): Candidate {
  const { spec, free } = formula;
  const toLandscape = (model: ModelSpec): Landscape => scaledLandscape(model, units, domain);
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
  const width = units.scale * Math.sqrt(dot(weights, squares));
  const diffusion = (target.landscape.diffusion(middle) * units.scale ** 2) / units.frameTime;
  const given = free.map((name) => spec.parameters[name] ?? (name === 'temperature' ? spec.temperature : 1) ?? 1);
  const factor = free.findIndex((name) => isDiffusionFactor(spec, name));
  const withMatchedFactor = (values: number[]): number[] => {
    const ratio = misfit(values)[POINTS + POINTS / 2] / Math.sqrt(weights[POINTS / 2]) / DIFFUSION_WEIGHT;
    return factor < 0 || !Number.isFinite(ratio) ? values : values.with(factor, values[factor] * Math.exp(-ratio));
  };
  if (factor >= 0) given[factor] = diffusion;
  // What a height, a width, a centre, a force, a stiffness or a D may be.
  const scales = [3, width, width / 4, unscaled(units, middle), 0.1 / width, width ** -2, width ** -4, diffusion];
  const options = given.map((value, i) => (i === factor ? [value] : [value, ...scales]));
  // Most combinations are flat or far too steep, so they are ranked by their shape first, whatever its height.
  const wanted = misfitOf({ ...target.landscape, energy: () => 0 }).slice(0, POINTS);
  const unlikeness = (own: number[]): number => {
    const shape = wanted.map((value, k) => own[k] - value);
    return Number.isFinite(cost(own)) ? dot(shape, wanted) / Math.sqrt(dot(shape, shape) + SLIGHT ** 2) : Infinity;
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

  // The values given stand, unless others match a fifth better.
  let best = polish(misfit, withMatchedFactor(given));
  for (const { values } of [...closest(ranked.slice(0, 10 * POLISHED)), ...closest(ranked)]) {
    const polished = polish(misfit, values);
    if (cost(misfit(polished)) < 0.8 * cost(misfit(best))) best = polished;
  }
  // A parameter whose sign makes no difference keeps the sign that it was given.
  best.forEach((value, i) => {
    const flipped = best.with(i, -value);
    if (value * given[i] < 0 && cost(misfit(flipped)) <= (1 + NUDGE) * cost(misfit(best))) best = flipped;
  });
  const steps = stepsAt(misfit, best);
  const idle = free[steps.findIndex(Number.isNaN)];
  if (idle) {
    const cure = { action: 'Leave it out of the free parameters', setting: 'free' };
    throw new InputError(
      `"${idle}" changes neither U nor D where the trace goes, so it cannot be fitted.`,
      'free',
      cure,
    );
  }
  return formulaCandidate(formula, best, steps, target.range, toLandscape);
}
