/**
 * ρ_b → ρ⁰(t) · (∫e^W dy / L) · e^{−(W(a) + W(b))/2} · e^{−V̄t} as t → 0, with a relative error of order t².
 * The preprint has the opposite sign on (U(b) − U(a))/2; this one is exact for a linear potential.
 */
import { averageEffectivePotential } from '../effective-potential.ts';
import { Landscape } from '../landscape.ts';
import type { Approximation } from './approximation.ts';
import { logFreeDensity } from './linear.ts';

export const shortTime: Approximation = {
  title: 'Short-time law',
  formula: String.raw`\rho_b^{(0)}(t)\,\frac{\int_a^b e^{U}dx}{L\,e^{U(a)}}\quad\times e^{-[U(b)-U(a)]/2}\,e^{-\bar Vt}`,
  about: 'Free diffusion, corrected by the average effective potential. For the fastest events.',
  curve({ mesh, splitting }) {
    const landscape = new Landscape(mesh);
    const rate = averageEffectivePotential(mesh) / mesh.timeScale;
    const unit = mesh.timeScale * mesh.length ** 2;
    const logWeight =
      splitting.logTotal - Math.log(mesh.length) - (landscape.energy(0) + landscape.energy(mesh.length)) / 2;
    return (t) => Math.exp(logFreeDensity(t / unit) + logWeight - rate * t - Math.log(unit));
  },
};
