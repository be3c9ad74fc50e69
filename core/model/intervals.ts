/**
 * Bounds on a formula and on its slope over an interval, by interval arithmetic on the parsed tree with the chain
 * rule. They hold everywhere in the interval, between any points that were sampled. They are loose where a
 * coordinate appears more than once, by an amount that shrinks with the interval.
 */
import { parseFormula, valueOfName, type Formula } from './formula.ts';
import {
  add,
  divide,
  EVERYTHING,
  holdsZero,
  hull,
  multiply,
  point,
  power,
  rangeOf,
  subtract,
  type Interval,
} from './intervals-arithmetic.ts';

export interface Bounds {
  value: Interval;
  /** Endless across a jump. */
  slope: Interval;
}

/** The bounds of x, and of y where it is a coordinate. */
type Coordinates = { x: Bounds; y?: Bounds };

const ZERO = point(0);
const ONE = point(1);

/** A function with no entry is a staircase. */
const DERIVATIVES: Record<string, string | undefined> = {
  abs: 'sign(x)',
  sqrt: '0.5/sqrt(x)',
  cbrt: '1/(3*cbrt(x)^2)',
  exp: 'exp(x)',
  log: '1/x',
  ln: '1/x',
  log10: '1/(x*ln(10))',
  log2: '1/(x*ln(2))',
  sin: 'cos(x)',
  cos: '-sin(x)',
  tan: '1+tan(x)^2',
  asin: '1/sqrt(1-x^2)',
  acos: '-1/sqrt(1-x^2)',
  atan: '1/(1+x^2)',
  sinh: 'cosh(x)',
  cosh: 'sinh(x)',
  tanh: 'sech(x)^2',
  asinh: '1/sqrt(1+x^2)',
  acosh: '1/sqrt(x^2-1)',
  atanh: '1/(1-x^2)',
  sech: '-sech(x)*tanh(x)',
  erf: '2/sqrt(pi)*exp(-x^2)',
  erfc: '-2/sqrt(pi)*exp(-x^2)',
};
const parsedDerivatives = new Map<string, Formula>();

export function constant(value: number): Bounds {
  return { value: point(value), slope: ZERO };
}

/** The coordinate along which the slope is taken. */
export function running(low: number, high: number): Bounds {
  return { value: { low, high }, slope: ONE };
}

function isFlat({ slope }: Bounds): boolean {
  return slope.low === 0 && slope.high === 0;
}

export function applied(name: string, argument: Bounds): Bounds {
  const value = rangeOf(name, argument.value);
  if (isFlat(argument)) return { value, slope: ZERO };
  const text = DERIVATIVES[name];
  if (!text) return { value, slope: value.low === value.high ? ZERO : EVERYTHING };
  const derivative = parsedDerivatives.get(name) ?? parseFormula(text, 'potential');
  parsedDerivatives.set(name, derivative);
  const outer = boundFormula(derivative, {}, { x: { value: argument.value, slope: ZERO } }).value;
  return { value, slope: multiply(outer, argument.slope) };
}

function product(a: Bounds, b: Bounds): Bounds {
  return { value: multiply(a.value, b.value), slope: add(multiply(a.slope, b.value), multiply(a.value, b.slope)) };
}

export function quotient(a: Bounds, b: Bounds): Bounds {
  const value = divide(a.value, b.value);
  return { value, slope: divide(subtract(a.slope, multiply(value, b.slope)), b.value) };
}

function raised(base: Bounds, { value: exponent, slope }: Bounds): Bounds {
  if (exponent.low !== exponent.high) return applied('exp', product({ value: exponent, slope }, applied('log', base)));
  const outer = multiply(exponent, power(base.value, exponent.low - 1));
  return { value: power(base.value, exponent.low), slope: multiply(outer, base.slope) };
}

/** `pick` is the minimum or the maximum. */
function either(a: Bounds, b: Bounds, pick: (first: number, second: number) => number): Bounds {
  const value = { low: pick(a.value.low, b.value.low), high: pick(a.value.high, b.value.high) };
  const apart = a.value.high < b.value.low || b.value.high < a.value.low;
  return { value, slope: apart ? (value.low === a.value.low ? a : b).slope : hull(a.slope, b.slope) };
}

function angle(a: Bounds, b: Bounds): Bounds {
  if (isFlat(a) && isFlat(b)) return constant(Math.atan2(a.value.low, b.value.low));
  const turning = subtract(multiply(b.value, a.slope), multiply(a.value, b.slope));
  const jumps = holdsZero(a.value) && b.value.low <= 0;
  const slope = jumps ? EVERYTHING : divide(turning, add(power(a.value, 2), power(b.value, 2)));
  return { value: { low: -Math.PI, high: Math.PI }, slope };
}

const OPERATIONS: Record<string, (a: Bounds, b: Bounds) => Bounds> = {
  '+': (a, b) => ({ value: add(a.value, b.value), slope: add(a.slope, b.slope) }),
  '-': (a, b) => ({ value: subtract(a.value, b.value), slope: subtract(a.slope, b.slope) }),
  '*': product,
  '/': quotient,
  '^': raised,
  pow: raised,
  min: (a, b) => either(a, b, Math.min),
  max: (a, b) => either(a, b, Math.max),
  atan2: angle,
};

export function boundFormula(formula: Formula, parameters: Record<string, number>, coordinates: Coordinates): Bounds {
  if (formula.kind === 'number') return constant(formula.value);
  if (formula.kind === 'name') {
    if (formula.name === 'x') return coordinates.x;
    return (formula.name === 'y' && coordinates.y) || constant(valueOfName(formula, parameters, 'potential'));
  }
  const { name, operands } = formula;
  const first = boundFormula(operands[0], parameters, coordinates);
  const second = operands[1] && boundFormula(operands[1], parameters, coordinates);
  const bounds = second ? OPERATIONS[name](first, second) : applied(name, first);
  // A pole from −∞ to ∞ is a jump too.
  return bounds.value === EVERYTHING ? { value: EVERYTHING, slope: EVERYTHING } : bounds;
}
