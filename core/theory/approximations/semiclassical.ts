/**
 * The quadratic propagator G between absorbing walls. Keeping the nearest image in each wall gives
 * ρ_b ≈ (∫e^W dy) e^{−W(a)} v_a v_b G(b, t | a), with a relative error of order t.
 */
import { Landscape } from '../landscape.ts';
import { PathIntegral } from '../optimal-path.ts';
import type { Approximation } from './approximation.ts';

export const semiclassical: Approximation = {
  title: 'Quadratic propagator',
  formula: String.raw`\frac{\dot x_c(a)\,\dot x_c(b)}{D}\,G(b,t|a)\int_a^b e^{U(x)-U(a)}dx,\quad\dot x_c=\sqrt{2E+4DV}`,
  about: 'Small fluctuations about the optimal path. It ends where that path would have to stop.',
  curve({ mesh, splitting }) {
    const landscape = new Landscape(mesh);
    const paths = new PathIntegral(landscape);
    const logWeight = splitting.logTotal - landscape.energy(0) - Math.log(mesh.timeScale);
    return (t) => {
      const propagator = paths.logPropagator(t / mesh.timeScale);
      return propagator ? propagator.endSpeeds * Math.exp(logWeight + propagator.logValue) : NaN;
    };
  },
};
