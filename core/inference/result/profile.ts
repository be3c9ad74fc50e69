/** U and D with their bands. */
import { clamp, dot, linearSpace, sum } from '../../numerics/index.ts';
import { domainOf, type Domain } from '../landscape/domain.ts';
import { boltzmannWeights } from '../landscape/landscape.ts';
import { plain, positive, spanned, type Version } from './intervals.ts';
import { ROWS, type Ground, type Site } from './survey.ts';

/** U, which is 0 at `from`, and D, with pointwise 95% bands, over the range that x visits. */
export interface InferredProfile {
  x: number[];
  energy: number[];
  energyLow: number[];
  energyHigh: number[];
  diffusion: number[];
  diffusionLow: number[];
  diffusionHigh: number[];
  /** −ln P of the recorded values, shifted to lie on `energy` where the trace spends its time; null in an empty bin. */
  naiveEnergy: (number | null)[];
}

/** −ln P of the record in a bin round each point. */
function naiveEnergy(recorded: Float64Array, domain: Domain, x: number[], energy: number[]): (number | null)[] {
  const middle = (x[0] + x[x.length - 1]) / 2;
  const fine = x.map(() => 0);
  for (const value of recorded) {
    const bin = Math.round((domain.near(value, middle) - x[0]) / (x[1] - x[0]));
    if (bin >= 0 && bin < x.length) fine[bin]++;
  }
  if (domain.period) fine[0] = fine[x.length - 1] += fine[0];
  // Bins widen as the cube root of the count falls, as in Rice's rule.
  const reach = Math.round(x.length / Math.cbrt(recorded.length) / 3);
  const counts = fine.map((_, bin) => {
    const near = fine.slice(Math.max(0, bin - reach), bin + reach + 1);
    return sum(near) / near.length;
  });
  const naive = counts.map((count) => (count > 0 ? -Math.log(count) : 0));
  const weights = boltzmannWeights(energy).map((weight, bin) => (counts[bin] > 0 ? weight : 0));
  const shift = (dot(weights, energy) - dot(weights, naive)) / sum(weights) || 0;
  return naive.map((value, bin) => (counts[bin] > 0 ? value + shift : null));
}

export function profileOf(versions: Version<Site>[], ground: Ground, recorded: Float64Array): InferredProfile {
  const { visited, period } = ground;
  const x = linearSpace(...visited, ROWS);
  const zero = clamp(versions[0].centre.walls[0], ...visited);
  const energies = x.map((at) =>
    spanned(
      versions,
      plain(({ energy }) => energy(at) - energy(zero)),
    ),
  );
  const diffusions = x.map((at) =>
    spanned(
      versions,
      positive(({ diffusion }) => diffusion(at)),
    ),
  );
  const energy = energies.map(({ value }) => value);
  return {
    x,
    energy,
    energyLow: energies.map(({ low }) => low),
    energyHigh: energies.map(({ high }) => high),
    diffusion: diffusions.map(({ value }) => value),
    diffusionLow: diffusions.map(({ low }) => low),
    diffusionHigh: diffusions.map(({ high }) => high),
    naiveEnergy: naiveEnergy(recorded, domainOf(period), x, energy),
  };
}
