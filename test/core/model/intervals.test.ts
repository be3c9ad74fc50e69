import { expect, test } from 'vitest';
import { BINARY, UNARY } from '../../../core/model/formula-functions.ts';
import { bindFormula, parseFormula } from '../../../core/model/formula.ts';
import { boundFormula, running } from '../../../core/model/intervals.ts';
import { linearSpace } from '../../../core/numerics/arrays.ts';

const FORMULAS = [
  ...Object.keys(UNARY).map((name) => `${name}(2*x-0.3)`),
  ...Object.keys(BINARY).flatMap((name) => [`${name}(x+0.2, 1-x^2)`, `${name}(x, k)`]),
  ...['x^2', 'x^3', 'x^-1', 'x^-2', 'x^0.5', 'x^-1.5', '2^x', '(x-1)/(x^2+k)', '1/(x-0.1)', '-x*sin(x)+k'],
];
const EDGES = [-2.9, -1.3, -0.31, -0.05, 0.02, 0.21, 0.6, 0.7, 1.4, 3.3];

test.each(FORMULAS)('bounds hold every value and every secant of %s', (text) => {
  const formula = parseFormula(text, 'potential');
  const f = bindFormula(formula, { k: 3 }, 'potential');
  const holds = ({ low, high }, value) =>
    value >= low - 1e-9 * (1 + Math.abs(low)) && value <= high + 1e-9 * (1 + Math.abs(high));
  const escapes = [];
  let tried = 0;
  for (const low of EDGES) {
    for (const high of EDGES.filter((edge) => edge > low)) {
      const x = linearSpace(low, high, 24);
      const values = x.map((at) => f(at));
      if (!values.every(Number.isFinite)) continue;
      tried++;
      const { value, slope } = boundFormula(formula, { k: 3 }, { x: running(low, high) });
      const secants = x.slice(1).map((at, i) => (values[i + 1] - values[i]) / (at - x[i]));
      if (!values.every((each) => holds(value, each)) || !secants.every((each) => holds(slope, each)))
        escapes.push([low, high]);
    }
  }
  expect(tried).toBeGreaterThan(2);
  expect(escapes).toEqual([]);
});
