/** Dimensional analysis of a formula in one dimension, such as length. */
import { bindFormula, namesIn, type Formula } from './formula.ts';
import type { Values } from './spec.ts';

/** Zero has every dimension. NaN stands for a formula that adds unlike terms, or takes the sine of a length. */
type Power = number | 'any';

function common(left: Power, right: Power): Power {
  if (left === 'any') return right;
  return right === 'any' || left === right ? left : NaN;
}

function times(power: Power, factor: number): Power {
  return power === 'any' ? power : power * factor;
}

function powerOf(formula: Formula, powers: Map<string, number>): Power {
  if (formula.kind === 'number') return formula.value === 0 ? 'any' : 0;
  if (formula.kind === 'name') return powers.get(formula.name) ?? 0;
  const [first, second = 0] = formula.operands.map((operand) => powerOf(operand, powers));
  const ifPure = common(common(first, second), 0);
  switch (formula.name) {
    case '+':
    case '-':
    case 'min':
    case 'max':
      return common(first, second);
    case '*':
      return first === 'any' || second === 'any' ? 'any' : first + second;
    case '/':
      return first === 'any' || second === 'any' ? first : first - second;
    case '^':
    case 'pow': {
      const exponent = formula.operands[1];
      return namesIn(exponent).length ? ifPure : times(first, bindFormula(exponent, {}, '') as number);
    }
    case 'abs':
      return first;
    case 'sqrt':
      return times(first, 1 / 2);
    case 'step':
    case 'sign':
      return Number.isNaN(first) ? NaN : 0;
    default:
      return ifPure;
  }
}

/** Whether multiplying each name by k to its power multiplies the formula by k to the `wanted` power. */
export function hasPower(formula: Formula, powers: Values, wanted: number): boolean {
  return common(powerOf(formula, new Map(Object.entries(powers))), wanted) === wanted;
}
