/** Formulas as physicists type them, parsed to a tree. */
import jsep from 'jsep';
import { InputError, messageOf } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { BINARY, UNARY } from './formula-functions.ts';
import { FUNCTION_ALIASES, respell, type Respelled } from './formula-spelling.ts';

export type Formula =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string; position: number }
  | { kind: 'call'; name: string; operands: Formula[] };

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

/** Where a formula came from, for messages. */
type Source = Respelled & { field: string };

/** Counted from 1 in what the user typed. */
function positionOf(index: number, { origins }: Source): number {
  return origins[Math.min(index, origins.length - 1)] + 1;
}

function syntaxError(problem: string, index: number, source: Source): InputError {
  return new InputError(`Syntax error at position ${positionOf(index, source)}: ${problem}.`, source.field);
}

function convertCall(node: jsep.CallExpression, source: Source): Formula {
  const end = Number(node.end);
  if (node.callee.type !== 'Identifier') throw syntaxError('a * is missing before this bracket', end - 1, source);
  const name = FUNCTION_ALIASES.get(String(node.callee.name)) ?? String(node.callee.name);
  const arity = Object.hasOwn(UNARY, name) ? 1 : Object.hasOwn(BINARY, name) ? 2 : 0;
  if (!arity) {
    const known = [...Object.keys(UNARY), ...Object.keys(BINARY)].join(', ');
    throw new InputError(
      `Unknown function "${name}". For a product write ${name}*(…). Functions: ${known}.`,
      source.field,
    );
  }
  const operands = node.arguments.map((argument) => convert(argument, source));
  if ((name === 'min' || name === 'max') && operands.length > 2) {
    return operands.reduce((left, right) => ({ kind: 'call', name, operands: [left, right] }));
  }
  if (operands.length !== arity) {
    throw syntaxError(`${name} takes ${arity === 1 ? 'one argument' : 'two arguments'}`, end - 1, source);
  }
  return { kind: 'call', name, operands };
}

function isComparison({ type, operator }: jsep.Expression): boolean {
  return type === 'BinaryExpression' && ['<', '<=', '>', '>='].includes(String(operator));
}

/** A comparison is worth 1 or 0, so it is a step: a ≥ b is step(a − b), and a < b is 1 − step(a − b). */
function convertComparison({ operator, left, right }: jsep.BinaryExpression, source: Source): Formula {
  if (isComparison(left)) {
    // Python and MATLAB read a chain differently.
    throw syntaxError('for a range, multiply two comparisons, as in (0<x)*(x<1)', source.text.search(/[<>]/), source);
  }
  const sides = operator === '>=' || operator === '<' ? [left, right] : [right, left];
  const difference: Formula = { kind: 'call', name: '-', operands: sides.map((side) => convert(side, source)) };
  const step: Formula = { kind: 'call', name: 'step', operands: [difference] };
  return operator.endsWith('=') ? step : { kind: 'call', name: '-', operands: [{ kind: 'number', value: 1 }, step] };
}

function convert(expression: jsep.Expression, source: Source): Formula {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal':
      return { kind: 'number', value: Number(node.value) };
    case 'Identifier':
      return { kind: 'name', name: node.name, position: positionOf(Number(node.end) - node.name.length, source) };
    case 'UnaryExpression': {
      const operands: Formula[] = [{ kind: 'number', value: 0 }, convert(node.argument, source)];
      return { kind: 'call', name: node.operator, operands };
    }
    case 'BinaryExpression':
      if (isComparison(node)) return convertComparison(node, source);
      return { kind: 'call', name: node.operator, operands: [convert(node.left, source), convert(node.right, source)] };
    case 'CallExpression':
      return convertCall(node, source);
    default:
      throw syntaxError('expected one expression, with a point for decimals', Number(node.end ?? 1) - 1, source);
  }
}

function checkCharacters(source: Source): void {
  const { text } = source;
  const stray = /(?<![<>])=|[^=\p{L}\d_\s.,+\-*/^()<>]/u.exec(text);
  if (stray) throw syntaxError(`"${stray[0]}" has no meaning in a formula`, stray.index, source);
  const open: number[] = [];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '(' && open.push(i) > DEEPEST_NESTING) throw syntaxError('too many nested brackets', i, source);
    if (text[i] === ')' && open.pop() === undefined) throw syntaxError('this bracket was never opened', i, source);
    if (text[i] === ',' && !open.length) throw syntaxError('unexpected comma; use a point for decimals', i, source);
  }
  if (open.length) throw syntaxError('this bracket is never closed', open[open.length - 1], source);
}

export function parseFormula(typed: string, field: string): Formula {
  if (typed.length > LIMITS.formulaCharacters) {
    throw new InputError(`A formula may have at most ${LIMITS.formulaCharacters} characters.`, field);
  }
  const source = { ...respell(typed), field };
  const { text } = source;
  if (!text.trim()) throw new InputError('The formula is empty. Type a number or an expression.', field);
  checkCharacters(source);
  let tree: jsep.Expression;
  try {
    tree = jsep(text);
  } catch (error) {
    const { description = messageOf(error), index = 0 } = error as { description?: string; index?: number };
    const problem = description.startsWith('Variable names') ? 'a * is missing after the number' : description;
    throw syntaxError(problem[0].toLowerCase() + problem.slice(1).replace(/,$/, ''), index, source);
  }
  return convert(tree, source);
}
