/**
 * The TeX of labels. Nothing is refused: a missing brace is supplied, and an unknown command stands as typed.
 * Typed spaces are kept, except inside brackets and after a command, where TeX's users do not mean them.
 */
import { ACCENTS, append, uprightNodes, type Accent, type MarkupNode } from './nodes.ts';
import { FACES, FUNCTIONS, OPERATORS, SIZES, SWITCHES, SYMBOLS, THIN_SPACE, type Face } from './symbols.ts';

const TOKEN = /\\[a-zA-Z]+|\\.| +|./gsu;
const OPENING = /^(?:[([⟨]|\\langle|\\lvert|\\\{)$/;
const CLOSING = /^(?:[)\]⟩}_^]|\\rangle|\\rvert|\\\})$/;
const SIGN = /^[-−+=<>|/×·±≈≤≥→∝]$/;
const WORD = /^\\[a-zA-Z]/;
/** What a function's name is set off from. */
const OPERAND = /^[\p{L}\p{N}]|^\\[a-zA-Z]/u;

function characters(text: string, { italic, bold }: Face): MarkupNode[] {
  return uprightNodes(text).map((node) =>
    node.kind === 'text' ? { ...node, italic: italic ?? /^[a-zA-Zα-ωϑϱħ]$/.test(text), bold } : node,
  );
}

/** Without \left, \right and their like, whose "." is no bracket at all. */
function tokensOf(source: string): string[] {
  const tokens: string[] = source.match(TOKEN) ?? [];
  const isSize = (token = ''): boolean => SIZES.has(token.slice(1));
  return tokens.filter((token, i) => !isSize(token) && !(isSize(tokens[i - 1]) && /^[ .]/.test(token)));
}

class Parser {
  readonly #tokens: string[];
  #scriptDepth = 0;

  constructor(source: string) {
    this.#tokens = tokensOf(source);
  }

  #skipSpaces(): void {
    while (this.#tokens[0]?.startsWith(' ')) this.#tokens.shift();
  }

  #argument(face: Face): MarkupNode[] {
    this.#skipSpaces();
    return this.#tokens.length && this.#tokens[0] !== '}' ? this.#atom(this.#tokens.shift() ?? '', face) : [];
  }

  #command(name: string, face: Face): MarkupNode[] {
    const symbol = SYMBOLS.get(name) ?? OPERATORS.get(name);
    if (symbol !== undefined) return characters(symbol, face);
    if (FUNCTIONS.has(name)) return characters(name, { ...face, italic: false });
    if (FACES.has(name)) return this.#argument({ bold: face.bold, ...FACES.get(name) });
    if (/^[dt]?frac$/.test(name)) {
      return [{ kind: 'fraction', above: this.#argument(face), below: this.#argument(face) }];
    }
    if (name === 'sqrt') return [...this.#rootIndex(face), { kind: 'root', body: this.#argument(face) }];
    const accent = name.replace(/^wide/, '');
    if (Object.hasOwn(ACCENTS, accent))
      return [{ kind: 'accent', accent: accent as Accent, body: this.#argument(face) }];
    if (!/^[a-zA-Z]/.test(name)) return characters(name, face);
    return [{ kind: 'text', text: `\\${name}`, italic: false, unknown: true }];
  }

  /** The 3 of \sqrt[3]{x}. */
  #rootIndex(face: Face): MarkupNode[] {
    if (this.#tokens[0] !== '[') return [];
    this.#tokens.shift();
    return [{ kind: 'scripts', below: [], above: this.row(face, ']') }];
  }

  #atom(token: string, face: Face): MarkupNode[] {
    if (token === '{') return this.row(face, '}');
    if (token.length > 1 && token.startsWith('\\')) return this.#command(token.slice(1), face);
    if (token === '~') return characters(' ', face);
    return characters(face.prose ? token : token.replace('-', '−').replace("'", '′'), face);
  }

  #addScript(row: MarkupNode[], side: 'above' | 'below', face: Face): void {
    this.#scriptDepth++;
    const script = this.#argument(face);
    this.#scriptDepth--;
    const last = row.at(-1);
    if (last?.kind === 'scripts' && !last[side].length) last[side] = script;
    else row.push({ kind: 'scripts', below: [], above: [], [side]: script });
  }

  /** What stands between two tokens, given whether a space was typed there. */
  #gap(previous: string, next: string, typed: boolean, afterFunction: boolean): string {
    if (!previous || OPENING.test(previous) || CLOSING.test(next)) return '';
    if (OPERATORS.has(previous.slice(1)) || OPERATORS.has(next.slice(1))) return this.#scriptDepth ? '' : ' ';
    if (SIGN.test(next)) return typed ? ' ' : '';
    const nextIsFunction = FUNCTIONS.has(next.slice(1)) && !SIGN.test(previous) && !typed;
    if (nextIsFunction || (afterFunction && OPERAND.test(next) && !OPENING.test(next))) return THIN_SPACE;
    const bare = WORD.test(previous) && !FACES.has(previous.slice(1));
    if (!typed || bare || previous === '\\,') return '';
    return previous === '_' || previous === '^' ? THIN_SPACE : ' ';
  }

  /** Up to the token `end`, or to the end of the source. */
  row(outer: Face, end?: string): MarkupNode[] {
    const row: MarkupNode[] = [];
    let face = outer;
    let previous = '';
    let typed = false;
    let afterFunction = false;
    for (let token = this.#tokens.shift(); token && token !== end; token = this.#tokens.shift()) {
      const name = token.slice(1);
      if (token === '}' || SWITCHES.has(name)) {
        face = SWITCHES.get(name) ?? face;
      } else if (face.prose) {
        append(row, this.#atom(token, face));
      } else if (token.startsWith(' ')) {
        typed = true;
      } else if (token === '_' || token === '^') {
        this.#addScript(row, token === '_' ? 'below' : 'above', face);
        previous = token;
        typed = false;
      } else {
        append(row, characters(this.#gap(previous, token, typed, afterFunction), face));
        append(row, this.#atom(token, face));
        // An operator with nothing before it is a sign, as in \pm 1.
        previous = OPERATORS.has(name) && (!previous || OPENING.test(previous)) ? '(' : token;
        afterFunction = FUNCTIONS.has(name);
        typed = false;
      }
    }
    return row;
  }
}

export function parseTex(source: string): MarkupNode[] {
  return new Parser(source).row({});
}
