import { expect, test } from 'vitest';
import { erfc } from '../../../core/numerics/error-function.ts';
import { approximate } from '../../../core/theory/approximations/index.ts';
import { logOpenParabola } from '../../../core/theory/approximations/parabola.ts';
import { exactOf, relativeError } from '../../support/models.ts';

const H = 4;
const RATE = 2 * H;
const curveWith = (more) => approximate('memoryParabola', exactOf(`${H}*(1-x^2)`, -1, 1, more), { order: 5 });

/** The density from χ(t) = A e^(pt) + (1 − A) e^(qt), where p and q are the roots of as² + bs + c. */
function fromTwoRoots(a, b, c, startingSpeed, t) {
  const p = (-b + Math.sqrt(b * b - 4 * a * c)) / (2 * a);
  const q = c / (a * p);
  const A = (startingSpeed - q) / (p - q);
  const cdf = (time) => {
    const chi = A * Math.exp(p * time) + (1 - A) * Math.exp(q * time);
    return erfc(Math.sqrt((H * (chi + 1)) / (chi - 1))) / erfc(Math.sqrt(H));
  };
  return (cdf(t * 1.0001) - cdf(t * 0.9999)) / (0.0002 * t);
}

test.each([0.1, 0.3, 1])('at t = %d it has the closed forms of inertia, of one mode, and of neither', (t) => {
  expect(relativeError(curveWith({ inertia: 0.05 })(t), fromTwoRoots(0.05, 1, -RATE, 0, t))).toBeLessThan(1e-5);
  // With share ½ and τ = 0.3, the poles solve s[½(1 + sτ) + ½] = rate·(1 + sτ).
  const oneMode = fromTwoRoots(0.15, 1 - 0.3 * RATE, -RATE, 2 * RATE, t);
  expect(relativeError(curveWith({ memory: [[0.5, 0.3]] })(t), oneMode)).toBeLessThan(1e-5);
  const fleeting = curveWith({ inertia: 1e-9, memory: [[0.5, 1e-8]] });
  expect(relativeError(fleeting(t), Math.exp(logOpenParabola(H, RATE, t)))).toBeLessThan(1e-5);
});

test('each approximation keeps to its own dynamics', () => {
  expect(curveWith({})).toMatch(/only for memory or inertia/);
  expect(approximate('parabola', exactOf('-x^2', -1, 1, { inertia: 1 }), { order: 5 })).toMatch(/overdamped/);
});
