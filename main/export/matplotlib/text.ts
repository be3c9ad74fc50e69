/** Labels as Python strings in matplotlib's mathtext. Users' text reaches a script only through these. */
import { parseMarkup, THIN_SPACE, type MarkupNode, type TextNode } from '../../../core/figures/index.ts';

/** The characters that mean something to mathtext, and cannot be escaped with a backslash. */
const STAND_INS = new Map([
  ['\\', '\\backslash '],
  ['^', 'ˆ'],
  ['~', '∼'],
  ['"', '″'],
  ["'", '′'],
  ['`', '‘'],
  [THIN_SPACE, '\\,'],
  ['\u2003', '\\quad '],
]);

/** JSON's string syntax is a subset of Python's. */
export function python(text: string): string {
  return JSON.stringify(text);
}

function mathCharacters({ text, italic, bold }: TextNode): string {
  const safe = [...text].map((character) => STAND_INS.get(character) ?? character.replace(/[{}_$%# ]/, '\\$&'));
  return `\\math${bold ? 'bf' : italic ? 'it' : 'rm'}{${safe.join('')}}`;
}

/** Mathtext refuses an empty argument. */
function group(nodes: MarkupNode[]): string {
  return `{${nodes.map(mathOf).join('') || '\\,'}}`;
}

function mathOf(node: MarkupNode): string {
  switch (node.kind) {
    case 'text':
      return mathCharacters(node);
    case 'scripts':
      return `{}${node.below.length ? `_${group(node.below)}` : ''}${node.above.length ? `^${group(node.above)}` : ''}`;
    case 'fraction':
      return `\\frac${group(node.above)}${group(node.below)}`;
    case 'root':
      return `\\sqrt${group(node.body)}`;
    case 'accent':
      return `\\${node.accent}${group(node.body)}`;
  }
}

export function label(markup: string): string {
  let source = '';
  let inMath = false;
  for (const node of parseMarkup(markup)) {
    const plain = node.kind === 'text' && !node.italic && !node.bold && !node.text.includes('\\');
    if (plain === inMath) source += '$';
    inMath = !plain;
    source += plain ? node.text.replaceAll('$', '\\$') : mathOf(node);
  }
  // Legends leave out a label that starts with an underscore.
  return python((inMath ? `${source}$` : source).replace(/^_/, ' _'));
}
