/** Parsed formulas, run as closures. The text itself is never executed. */
import { InputError } from '../errors.ts';
import { BINARY, UNARY, type Operation } from './formula-functions.ts';
import type { Formula } from './formula-syntax.ts';

export { parseFormula, type Formula } from './formula-syntax.ts';

export type RealFunction = (x: number) => number;
export type PlaneFunction = (x: number, y: number) => number;

const OPERATORS: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => (b === 2 ? a * a : a ** b),
};
const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);

/** The names in a formula, x and the constants among them, in order of first use. */
export function namesIn(formula: Formula): string[] {
  if (formula.kind === 'number') return [];
  return formula.kind === 'name' ? [formula.name] : [...new Set(formula.operands.flatMap(namesIn))];
}

export function isParameterName(name: string): boolean {
  return name !== 'x' && !CONSTANTS.has(name);
}

/** The value of a parameter or a constant. */
export function valueOfName(
  { name, position }: Formula & { kind: 'name' },
  values: Record<string, number>,
  field: string,
): number {
  const value = Object.hasOwn(values, name) ? values[name] : CONSTANTS.get(name);
  if (value !== undefined) return value;
  const cure =
    name === 'y'
      ? { action: 'Give it a value, or make it a second coordinate by giving its range', setting: 'yRange' }
      : { action: 'Give it a value', setting: 'set', value: `${name}=1` };
  throw new InputError(`Unknown name "${name}" at position ${position}.`, field, cure);
}

function bind(formula: Formula, values: Record<string, number>, field: string, hasY: boolean): number | PlaneFunction {
  if (formula.kind === 'number') return formula.value;
  if (formula.kind === 'name') {
    if (formula.name === 'x') return (x) => x;
    if (formula.name === 'y' && hasY) return (_, y) => y;
    return valueOfName(formula, values, field);
  }
  const [a, b] = formula.operands.map((operand) => bind(operand, values, field, hasY));
  if (b === undefined) {
    const apply = UNARY[formula.name];
    return typeof a === 'number' ? apply(a) : (x, y) => apply(a(x, y));
  }
  const apply = OPERATORS[formula.name] ?? BINARY[formula.name];
  if (typeof a === 'number') return typeof b === 'number' ? apply(a, b) : (x, y) => apply(a, b(x, y));
  return typeof b === 'number' ? (x, y) => apply(a(x, y), b) : (x, y) => apply(a(x, y), b(x, y));
}

/** Gives a number where the formula does not depend on x. Here y is a parameter like any other. */
export function bindFormula(formula: Formula, values: Record<string, number>, field: string): number | RealFunction {
  return bind(formula, values, field, false) as number | RealFunction;
}

export function bindPlaneFormula(formula: Formula, values: Record<string, number>, field: string): PlaneFunction {
  const bound = bind(formula, values, field, true);
  return typeof bound === 'number' ? () => bound : bound;
}

/** The formula less its additive constant, which changes no result but would drown the rest in rounding. */
export function withoutConstant(formula: Formula): Formula {
  const varies = (part: Formula): boolean => namesIn(part).includes('x');
  if (!varies(formula)) return { kind: 'number', value: 0 };
  if (formula.kind !== 'call') return formula;
  const [left, right] = formula.operands;
  if (formula.name === '+' || formula.name === '-')
    return { ...formula, operands: formula.operands.map(withoutConstant) };
  if (formula.name === '*' && !varies(left)) return { ...formula, operands: [left, withoutConstant(right)] };
  const scaled = (formula.name === '*' || formula.name === '/') && !varies(right);
  return scaled ? { ...formula, operands: [withoutConstant(left), right] } : formula;
}
