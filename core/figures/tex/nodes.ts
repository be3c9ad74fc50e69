/** A label, parsed. */

/** Each accent's combining character, for plain text. */
export const ACCENTS = {
  hat: '\u0302',
  tilde: '\u0303',
  bar: '\u0304',
  overline: '\u0305',
  dot: '\u0307',
  ddot: '\u0308',
  vec: '\u20d7',
};
export type Accent = keyof typeof ACCENTS;

export interface TextNode {
  kind: 'text';
  text: string;
  italic: boolean;
  bold?: boolean;
  /** It is a TeX command that is not known, as it was typed. */
  unknown?: boolean;
}

export type MarkupNode =
  | TextNode
  /** They belong to whatever stands before them. */
  | { kind: 'scripts'; below: MarkupNode[]; above: MarkupNode[] }
  | { kind: 'fraction'; above: MarkupNode[]; below: MarkupNode[] }
  | { kind: 'root'; body: MarkupNode[] }
  | { kind: 'accent'; accent: Accent; body: MarkupNode[] };

/** Adds nodes to a row, joining text of one face so that it is kerned and can be edited as one piece. */
export function append(row: MarkupNode[], nodes: MarkupNode[]): MarkupNode[] {
  for (const node of nodes) {
    const last = row.at(-1);
    const joins =
      last?.kind === 'text' &&
      node.kind === 'text' &&
      last.italic === node.italic &&
      last.bold === node.bold &&
      !last.unknown &&
      !node.unknown;
    if (joins) row[row.length - 1] = { ...last, text: last.text + node.text };
    else row.push(node);
  }
  return row;
}

/** Upright text, in which Unicode's raised and lowered digits become scripts. */
export function uprightNodes(text: string): MarkupNode[] {
  const parts = text.match(/[⁰¹²³⁴-⁹⁻]+|[₀-₉]+|[^⁰¹²³⁴-⁹⁻₀-₉]+/g) ?? [];
  return parts.map((part): MarkupNode => {
    const digits: MarkupNode[] = [{ kind: 'text', text: part.normalize('NFKC'), italic: false }];
    if (/[⁰¹²³⁴-⁹⁻]/.test(part)) return { kind: 'scripts', below: [], above: digits };
    if (/[₀-₉]/.test(part)) return { kind: 'scripts', below: digits, above: [] };
    return { kind: 'text', text: part, italic: false };
  });
}

/** Every piece of text, however deep. */
export function textsIn(nodes: MarkupNode[]): TextNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text') return node;
    return textsIn('body' in node ? node.body : [...node.above, ...node.below]);
  });
}
