/** Formulas as people paste them from papers, Python and MATLAB, respelled in the parser's own notation. */

export interface Respelled {
  text: string;
  /** For each character of `text`, and for its end, the index in what was typed. */
  origins: number[];
}

const SIGNS: Record<string, string> = {
  '−': '-',
  '–': '-',
  '×': '*',
  '·': '*',
  '⋅': '*',
  '∙': '*',
  '∗': '*',
  '÷': '/',
  '≤': '<=',
  '≥': '>=',
  '.^': '^',
  '.*': '*',
  './': '/',
  'Math.PI': 'pi',
  'Math.E': 'e',
};

const MODULE = String.raw`(?<![\p{L}\d_.])(?:Math\.(?:PI|E)\b|(?:np|numpy|math|Math)\.(?=\p{L}))`;
const RAISED = '[⁺⁻]?[⁰¹²³⁴-⁹]+';
const PIECE = new RegExp(String.raw`${MODULE}|${RAISED}|\.[*/^]|.`, 'gsu');
const IS_RAISED = new RegExp(`^${RAISED}$`);

function respelledPiece(piece: string): string {
  if (Object.hasOwn(SIGNS, piece)) return SIGNS[piece];
  if (IS_RAISED.test(piece)) return `^(${piece.normalize('NFKC').replace('−', '-')})`;
  const isModule = piece.length > 2;
  if (isModule) return '';
  return /\s/.test(piece) ? ' ' : piece;
}

export function respell(typed: string): Respelled {
  let text = '';
  const origins: number[] = [];
  for (const match of typed.matchAll(PIECE)) {
    text += respelledPiece(match[0]);
    while (origins.length < text.length) origins.push(match.index);
  }
  return { text, origins: [...origins, typed.length] };
}

/** Other languages' names for functions. */
export const FUNCTION_ALIASES = new Map(
  Object.entries({
    power: 'pow',
    fabs: 'abs',
    absolute: 'abs',
    minimum: 'min',
    maximum: 'max',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    arctan2: 'atan2',
    arcsinh: 'asinh',
    arccosh: 'acosh',
    arctanh: 'atanh',
  }),
);
