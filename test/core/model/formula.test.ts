import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { bindFormula, parseFormula } from '../../../core/model/formula.ts';

function valueAt(text, x) {
  const bound = bindFormula(parseFormula(text, 'potential'), { H: 3, α: 2 }, 'potential');
  return typeof bound === 'number' ? bound : bound(x);
}

test.each([
  ['-x^2', -9],
  ['-x**2', -9],
  ['(-x)^2', 9],
  ['2^-x', 0.125],
  ['2^3^2', 512],
  ['1 - x - 1', -3],
  ['12/x/2', 2],
  ['2*-x', -6],
  ['1e-9*x + .5', 0.500000003],
  ['H*cos(pi*x)', -3],
  ['−α·x × 2', -12],
  ['max(1, x, 2) + abs(-x) + step(-x)', 6],
  ['ln(e^x) + log10(1000)', 6],
  ['sin(x)^2 + cos(x)**2', 1],
  ['erf(1)', 0.8427007929497149],
  ['1e5 * erfc(x)', 2.209049699858544],
  ['H·(1−x²)²', 192],
  ['-x² + 2×x⁻¹ + x¹⁰', -9 + 2 / 3 + 59049],
  ['np.power(x, 2) + numpy.exp(0) + math.sqrt(x + 1) + Math.abs(-x)', 15],
  ['np.cos(np.pi*x) + Math.cos(Math.PI) + ln(Math.E) + np.arctan(1)', Math.PI / 4 - 1],
  ['H.*(1-x.^2).^2 + 6./x + 2.^x', 202],
  ['(x>0) + 2*(x<0) + 4*(x>3) + 8*(x>=3) + 16*(x<3) + 32*(x≤3)', 41],
  ['H*(x + 1 > 2*x - 3)*(x^2 < 10)', 3],
])('%s at x = 3', (text, expected) => {
  expect(valueAt(text, 3)).toBeCloseTo(expected, 12);
});

test.each([
  ['H*(1-x', /position 3.*never closed/],
  ['x)', /position 2.*never opened/],
  ['2x', /position 2.*\* is missing/],
  ['H x', /position 3.*operator/],
  ['x^', /position 3.*exponent/],
  ['x + * 2', /position 5/],
  ['1,5*x', /position 2.*point for decimals/],
  ['x; process.exit()', /position 2/],
  ['x + K', /Unknown name "K" at position 5/],
  ['constructor', /Unknown name/],
  ['constructor(x)', /Unknown function/],
  ['x.constructor', /Syntax error/],
  ['sin(1, 2)', /one argument/],
  ['np.exp(x²) + K', /Unknown name "K" at position 14/],
  ['x² $', /position 4/],
  ['0<x<1', /multiply two comparisons/],
  ['x = 1', /position 3/],
  ['os.system(x)', /Syntax error/],
  ['', /empty/],
  ['x+'.repeat(1001) + 'x', /at most 2000/],
  ['('.repeat(500) + 'x' + ')'.repeat(500), /nested/],
])('refuses bad formula %#', (text, message) => {
  expect(() => valueAt(text, 1)).toThrow(InputError);
  expect(() => valueAt(text, 1)).toThrow(message);
});
