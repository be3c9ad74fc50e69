/** The markup of labels. Between dollar signs it is TeX. Everything else is literal, and \$ is a dollar sign. */
import { ACCENTS, append, textsIn, uprightNodes, type MarkupNode } from './tex/nodes.ts';
import { parseTex } from './tex/parse.ts';
import { THIN_SPACE } from './tex/symbols.ts';

const MATHEMATICS = /(?<!\\)\$(.+?)(?<!\\)\$/;

/** Users' names as markup that shows them as they are. */
export function literal(text: string): string {
  return text.replaceAll('$', '\\$');
}

export function parseMarkup(markup: string): MarkupNode[] {
  const printable = markup.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
  const parts = printable.split(MATHEMATICS);
  return append(
    [],
    parts.flatMap((part, i) => (i % 2 ? parseTex(part) : uprightNodes(part.replaceAll('\\$', '$')))),
  );
}

/** The TeX commands in it that are shown as typed. */
export function unknownCommands(markup: string): string[] {
  return textsIn(parseMarkup(markup)).flatMap(({ text, unknown }) => (unknown ? text : []));
}

/** Whether it holds what looks like TeX with no dollar signs around it. */
export function hasBareTex(markup: string): boolean {
  return markup.split(MATHEMATICS).some((part, i) => i % 2 === 0 && /\\[a-zA-Z]{2}|[_^]\{/.test(part));
}

function flattened(nodes: MarkupNode[]): string {
  return nodes.map(flattenedNode).join('');
}

/** In brackets, unless it is one word or number. */
function grouped(nodes: MarkupNode[]): string {
  const text = flattened(nodes);
  return /^−?[\p{L}\p{M}\p{N}.]*$|^.$/u.test(text) ? text : `(${text})`;
}

function flattenedNode(node: MarkupNode): string {
  switch (node.kind) {
    case 'text':
      return node.text.replaceAll(THIN_SPACE, ' ');
    case 'scripts':
      return (
        (node.below.length ? `_${grouped(node.below)}` : '') + (node.above.length ? `^${grouped(node.above)}` : '')
      );
    case 'fraction':
      return `(${grouped(node.above)}/${grouped(node.below)})`;
    case 'root':
      return `√(${flattened(node.body)})`;
    case 'accent':
      return flattened(node.body) + ACCENTS[node.accent];
  }
}

/** For CSV headers and screen readers. */
export function plainText(markup: string): string {
  return flattened(parseMarkup(markup));
}
