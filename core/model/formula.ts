/** Formulas as physicists type them, parsed to a tree and run as closures. The text itself is never executed. */
import jsep from 'jsep';
import { InputError, messageOf } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { erf, erfc } from '../numerics/error-function.ts';

type Operation = (a: number, b: number) => number;
export type RealFunction = (x: number) => number;
export type PlaneFunction = (x: number, y: number) => number;
export type Formula =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string; position: number }
  | { kind: 'call'; name: string; operands: Formula[] };

const UNARY: Record<string, RealFunction> = {
  abs: Math.abs,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  log: Math.log,
  ln: Math.log,
  log10: Math.log10,
  log2: Math.log2,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  sech: (x) => 1 / Math.cosh(x),
  erf,
  erfc,
  sign: Math.sign,
  floor: Math.floor,
  step: (x) => (x < 0 ? 0 : 1),
};
const BINARY: Record<string, Operation> = { min: Math.min, max: Math.max, pow: Math.pow, atan2: Math.atan2 };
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
const DEEPEST_NESTING = 100;

// jsep binds a minus sign tighter than any operator. Reading a power as part of its base makes -x^2 negative.
jsep.removeAllLiterals();
jsep.hooks.add('gobble-token', function (env) {
  if (/[\d.]/.test(this.char)) env.node = this.gobbleNumericLiteral();
});
jsep.hooks.add('after-token', function (env) {
  if (!env.node) return;
  this.gobbleSpaces();
  env.node.end ??= this.expr.slice(0, this.index).trimEnd().length;
  if (/[\p{L}\d_.]/u.test(this.char)) this.throwError('Expected an operator, such as *,');
  const power = /^(\^|\*\*)/.exec(this.expr.slice(this.index));
  if (!power) return;
  this.index += power[0].length;
  const right = this.gobbleToken() || this.throwError('Expected an exponent');
  env.node = { type: 'BinaryExpression', operator: '^', left: env.node, right };
});

function syntaxError(problem: string, index: number, field: string): InputError {
  return new InputError(`Syntax error at position ${index + 1}: ${problem}.`, field);
}

function convertCall(node: jsep.CallExpression, field: string): Formula {
  const end = Number(node.end);
  if (node.callee.type !== 'Identifier') throw syntaxError('a * is missing before this bracket', end - 1, field);
  const name = String(node.callee.name);
  const arity = Object.hasOwn(UNARY, name) ? 1 : Object.hasOwn(BINARY, name) ? 2 : 0;
  if (!arity) {
    const known = [...Object.keys(UNARY), ...Object.keys(BINARY)].join(', ');
    throw new InputError(`Unknown function "${name}". For a product write ${name}*(…). Functions: ${known}.`, field);
  }
  const operands = node.arguments.map((argument) => convert(argument, field));
  if ((name === 'min' || name === 'max') && operands.length > 2) {
    return operands.reduce((left, right) => ({ kind: 'call', name, operands: [left, right] }));
  }
  if (operands.length !== arity) {
    throw syntaxError(`${name} takes ${arity === 1 ? 'one argument' : 'two arguments'}`, end - 1, field);
  }
  return { kind: 'call', name, operands };
}

function convert(expression: jsep.Expression, field: string): Formula {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal':
      return { kind: 'number', value: Number(node.value) };
    case 'Identifier':
      return { kind: 'name', name: node.name, position: Number(node.end) - node.name.length + 1 };
    case 'UnaryExpression': {
      const operands: Formula[] = [{ kind: 'number', value: 0 }, convert(node.argument, field)];
      return { kind: 'call', name: node.operator, operands };
    }
    case 'BinaryExpression':
      return { kind: 'call', name: node.operator, operands: [convert(node.left, field), convert(node.right, field)] };
    case 'CallExpression':
      return convertCall(node, field);
    default:
      throw syntaxError('expected one expression, with a point for decimals', Number(node.end ?? 1) - 1, field);
  }
}

function checkCharacters(text: string, field: string): void {
  const stray = /[^\p{L}\d_\s.,+\-*/^()]/u.exec(text);
  if (stray) throw syntaxError(`"${stray[0]}" has no meaning in a formula`, stray.index, field);
  const open: number[] = [];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '(' && open.push(i) > DEEPEST_NESTING) throw syntaxError('too many nested brackets', i, field);
    if (text[i] === ')' && open.pop() === undefined) throw syntaxError('this bracket was never opened', i, field);
    if (text[i] === ',' && !open.length) throw syntaxError('unexpected comma; use a point for decimals', i, field);
  }
  if (open.length) throw syntaxError('this bracket is never closed', open[open.length - 1], field);
}

export function parseFormula(typed: string, field: string): Formula {
  if (typed.length > LIMITS.formulaCharacters) {
    throw new InputError(`A formula may have at most ${LIMITS.formulaCharacters} characters.`, field);
  }
  const text = typed.replace(/[−–]/g, '-').replace(/[×·]/g, '*').replace(/\s/g, ' ');
  if (!text.trim()) throw new InputError('The formula is empty. Type a number or an expression.', field);
  checkCharacters(text, field);
  let tree: jsep.Expression;
  try {
    tree = jsep(text);
  } catch (error) {
    const { description = messageOf(error), index = 0 } = error as { description?: string; index?: number };
    const problem = description.startsWith('Variable names') ? 'a * is missing after the number' : description;
    throw syntaxError(problem[0].toLowerCase() + problem.slice(1).replace(/,$/, ''), index, field);
  }
  return convert(tree, field);
}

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
