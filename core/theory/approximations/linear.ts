/**
 * Free diffusion and the linear potential U = kx, for which two series are exact. With D = L = 1 and h = kL/2,
 * ρ_b = ρ⁰(t)·(sinh h / h)·e^{−h²t}. The eigenfunction series for ρ⁰ suits long times and the image series short ones.
 */
import { InputError } from '../../errors.ts';
import type { RealFunction } from '../../model/index.ts';
import { linearSpace } from '../../numerics/index.ts';
import type { ExactDistribution } from '../exact.ts';
import type { Approximation } from './approximation.ts';

/** ln of a series, or NaN where its terms cancel so far that fewer than eight digits are left. */
function logSeries(term: (j: number) => number): number {
  let total = 0;
  let size = 0;
  for (let j = 0; j < 500; j++) {
    const value = term(j);
    total += value;
    size += Math.abs(value);
    if (j > 2 && Math.abs(value) < 1e-18 * size) return total > 1e-8 * size ? Math.log(total) : NaN;
  }
  return NaN;
}

function logByEigenfunctions(t: number): number {
  const rate = Math.PI ** 2;
  return Math.log(2 * rate) - rate * t + logSeries((j) => (-1) ** j * (j + 1) ** 2 * Math.exp(-j * (j + 2) * rate * t));
}

function logByImages(t: number): number {
  const series = logSeries((j) => ((2 * j + 1) ** 2 - 2 * t) * Math.exp((-j * (j + 1)) / t));
  return series - 1 / (4 * t) - 2.5 * Math.log(t) - Math.log(2 * Math.sqrt(Math.PI));
}

/** ln ρ⁰(t) for D = L = 1. */
export function logFreeDensity(t: number): number {
  return t < 0.15 ? logByImages(t) : logByEigenfunctions(t);
}

/** kL/2, for a model that is linear with constant D. */
export function halfRise({ mesh: { model } }: ExactDistribution): number {
  const rise = model.energy(model.b) - model.energy(model.a);
  const isLinear = linearSpace(0, 1, 1000).every((share) => {
    const x = model.a + share * (model.b - model.a);
    const bow = model.energy(x) - model.energy(model.a) - share * rise;
    return Math.abs(bow) < 1e-9 && Math.abs(model.diffusion(x) / model.diffusion(model.a) - 1) < 1e-9;
  });
  if (!isLinear) throw new InputError('It holds only for a flat or linear potential with constant D.');
  return Math.abs(rise) / 2;
}

function linearCurve(exact: ExactDistribution, logFree: RealFunction): RealFunction {
  const h = halfRise(exact);
  const unit = exact.mesh.timeScale * exact.mesh.length ** 2;
  const logWeight = h > 0 ? h + Math.log(-Math.expm1(-2 * h) / (2 * h)) : 0;
  return (t) => Math.exp(logFree(t / unit) + logWeight - (h * h * t) / unit) / unit;
}

const DRIFT = String.raw`\frac{\sinh(kL/2)}{kL/2}e^{-k^2Dt/4}`;

export const eigenSeries: Approximation = {
  title: 'Eigenfunction series',
  formula: String.raw`${DRIFT}\quad\times2D\sum_{j\ge1}(-1)^{j+1}\left(\frac{j\pi}{L}\right)^2e^{-j^2\pi^2Dt/L^2}`,
  about: 'Exact for free diffusion and U = kx; converges fastest at long times.',
  curve: (exact) => linearCurve(exact, logByEigenfunctions),
};

export const imageSeries: Approximation = {
  title: 'Image series',
  formula: String.raw`${DRIFT}\frac{2L}{\sqrt{\pi Dt^3}}\quad\times\sum_{m\text{ odd}}\frac{m^2L^2-2Dt}{4Dt}e^{-m^2L^2/4Dt}`,
  about: 'Exact for free diffusion and U = kx; converges fastest at short times.',
  curve: (exact) => linearCurve(exact, logByImages),
};
