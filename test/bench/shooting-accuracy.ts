/** The mean of shooting at its default step, against the reference tables and the exact solvers. Takes a few minutes. */
import { ModelSystem } from '../../core/dynamics/system.ts';
import { doubleWell, HIDDEN_REFERENCES, shoot } from '../support/hidden.ts';
import { specOf } from '../support/models.ts';

const SOLVED = [
  ['an intermediate', specOf('4*(1-x^2)^2-5*exp(-x^2/0.2)'), 5e5],
  ['a 20 kT barrier along y', specOf('20*(1-y^2)^2+12*(x-y)^2', -0.8, 0.8, { yRange: [-1.6, 1.6] }), 5e5],
  ['a trap in the plane', specOf('4*(1-x^2)^2+2*y^2-6*exp(-(x^2+y^2)/0.3)', -1, 1, { yRange: [-3, 3] }), 5e5],
  ['short memory', doubleWell({ memory: [[0.9, 0.01]] }), 2e5],
];

export default function shootingAccuracy(_, report) {
  const measure = (name, spec, events, expected, expectedError = 0) => {
    const { mean, meanError, plan } = shoot(spec, { events });
    const error = (100 * Math.hypot(meanError, expectedError)) / expected;
    report(name, `${(100 * (mean / expected - 1)).toFixed(3)} ± ${error.toFixed(3)}% at Δt = ${plan.dt}`);
  };
  for (const [name, spec, { mean, meanError }] of HIDDEN_REFERENCES) measure(name, spec, 1e6, mean, meanError);
  for (const [name, spec, events] of SOLVED) measure(name, spec, events, new ModelSystem(spec).exact.mean);
}
