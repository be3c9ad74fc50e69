/**
 * The markup of labels. Between dollar signs, letters are italic, _ and ^ lower and raise, \rho names a symbol, and
 * \mathrm{…} is upright. Everything else is literal, and \$ is a dollar sign.
 */

export interface TextRun {
  text: string;
  italic: boolean;
  /** −1 for a subscript, 1 for a superscript. */
  shift: number;
}

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';
const SYMBOLS = new Map<string, string>([
  ...GREEK.split(' ').flatMap((name, i): [string, string][] => [
    [name, String.fromCharCode(0x3b1 + i)],
    [name[0].toUpperCase() + name.slice(1), String.fromCharCode(0x3b1 + i).toUpperCase()],
  ]),
  ...Object.entries({
    langle: '⟨',
    rangle: '⟩',
    times: '×',
    cdot: '·',
    pm: '±',
    infty: '∞',
    propto: '∝',
    approx: '≈',
    le: '≤',
    ge: '≥',
    to: '→',
    partial: '∂',
    AA: 'Å',
    ',': '\u2009',
  }),
]);
const MATH_TOKEN = /\\(?:mathrm|text)\{[^}]*\}|\\[a-zA-Z]+|\\.|./gsu;

/** Users' names as markup that shows them as they are. */
export function literal(text: string): string {
  return text.replaceAll('$', '\\$');
}

function literalRuns(text: string, shift: number): TextRun[] {
  return (text.match(/[⁰¹²³⁴-⁹⁻]+|[₀-₉]+|[^⁰¹²³⁴-⁹⁻₀-₉]+/g) ?? []).map((part) => {
    const own = /[⁰¹²³⁴-⁹⁻]/.test(part) ? 1 : /[₀-₉]/.test(part) ? -1 : 0;
    return { text: own ? part.normalize('NFKC') : part, italic: false, shift: own || shift };
  });
}

function mathRuns(source: string): TextRun[] {
  const runs: TextRun[] = [];
  const groups = [0];
  let pending = 0;
  for (const token of source.match(MATH_TOKEN) ?? []) {
    const shift = pending || groups[groups.length - 1];
    pending = token === '_' ? -1 : token === '^' ? 1 : 0;
    if (pending) continue;
    if (token === '{') groups.push(shift);
    else if (token === '}') groups.splice(Math.max(1, groups.length - 1));
    else if (token.endsWith('}') && token.length > 2)
      runs.push(...literalRuns(token.slice(token.indexOf('{') + 1, -1), shift));
    else {
      const text = token[0] === '\\' ? (SYMBOLS.get(token.slice(1)) ?? token.slice(1)) : token.replace('-', '−');
      runs.push(...literalRuns(text, shift).map((run) => ({ ...run, italic: /^[a-zA-Zα-ω]$/.test(text) })));
    }
  }
  return runs;
}

export function parseMarkup(markup: string): TextRun[] {
  const printable = markup.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
  const runs = printable
    .split(/(?<!\\)\$(.+?)(?<!\\)\$/)
    .flatMap((part, i) => (i % 2 ? mathRuns(part) : literalRuns(part.replaceAll('\\$', '$'), 0)));
  return runs.reduce<TextRun[]>((merged, run) => {
    const last = merged.at(-1);
    if (last && last.italic === run.italic && last.shift === run.shift) last.text += run.text;
    else merged.push({ ...run });
    return merged;
  }, []);
}

/** For CSV headers and screen readers. */
export function plainText(markup: string): string {
  return parseMarkup(markup)
    .map(({ text, shift }) => (shift < 0 ? '_' : shift > 0 ? '^' : '') + text)
    .join('');
}
