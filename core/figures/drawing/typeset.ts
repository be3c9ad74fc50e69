/** Places a label's pieces of text, and the rules of its fractions, roots and accents. Lengths are in em. */
import { parseMarkup } from '../markup.ts';
import { textsIn, type Accent, type MarkupNode, type TextNode } from '../tex/nodes.ts';
import { segment, type Point } from './geometry.ts';

/** The widths of text come from the real fonts: a canvas on screen, the font files in exports. */
export interface Typeface {
  /** Splits text where it needs another font, and gives each part's CSS family and its width in em. */
  shape(text: string, italic: boolean): { text: string; family: string; width: number }[];
}

export interface Run {
  text: string;
  family: string;
  italic: boolean;
  bold?: boolean;
  size: number;
  /** The start of its baseline. */
  at: Point;
}

/** Its origin is the start of its baseline, and y runs downwards. */
export interface TextBlock {
  runs: Run[];
  rules: Point[][];
  width: number;
  ascent: number;
  descent: number;
}

export const RULE_WIDTH = 0.055;
/** Large enough that the scripts of 10 pt text meet the journals’ 8 pt. */
const SMALLER = 0.8;
const SMALLEST = SMALLER ** 2;
/** Of Arimo, and so of Arial. */
const HEIGHTS = { capital: 0.72, small: 0.53, descender: 0.21, axis: 0.3 };
const SCRIPT = { rise: 0.38, drop: 0.2 };
const ITALIC_ROOM = 0.04;
const SLANT = 0.2;

function emptyBlock(): TextBlock {
  return { runs: [], rules: [], width: 0, ascent: 0, descent: 0 };
}

/** Puts `part` into `block`, with its origin at x and y. */
function place(block: TextBlock, part: TextBlock, x: number, y: number): TextBlock {
  const moved = (point: Point): Point => [point[0] + x, point[1] + y];
  block.runs.push(...part.runs.map((run) => ({ ...run, at: moved(run.at) })));
  block.rules.push(...part.rules.map((rule) => rule.map(moved)));
  block.width = Math.max(block.width, x + part.width);
  block.ascent = Math.max(block.ascent, part.ascent - y);
  block.descent = Math.max(block.descent, part.descent + y);
  return block;
}

function textBlock({ text, italic, bold }: TextNode, size: number, typeface: Typeface): TextBlock {
  const block = emptyBlock();
  for (const part of typeface.shape(text, italic)) {
    const leading = part.text.slice(0, part.text.length - part.text.trimStart().length);
    const indent = leading ? typeface.shape(leading, italic)[0].width : 0;
    const at: Point = [block.width + indent * size, 0];
    if (part.text.trim()) block.runs.push({ text: part.text.trim(), family: part.family, italic, bold, size, at });
    block.width += (part.width + (italic ? ITALIC_ROOM : 0)) * size;
  }
  block.ascent = size * (/^[acegm-su-zαγεηικμνοπρστυχω\s]*$/.test(text) ? HEIGHTS.small : HEIGHTS.capital);
  block.descent = /[gjpqyQβγζημξρφχψ()[\]⟨⟩|,]/.test(text) ? size * HEIGHTS.descender : 0;
  return block;
}

function scriptsBlock(below: TextBlock, above: TextBlock, size: number): TextBlock {
  const rise = Math.max(SCRIPT.rise * size, above.descent + 0.15 * size);
  const clear = above.width ? below.ascent + above.descent + 0.08 * size - rise : 0;
  const drop = Math.max(SCRIPT.drop * size, below.ascent - 0.4 * size, clear);
  const block = emptyBlock();
  if (below.width) place(block, below, 0, drop);
  if (above.width) place(block, above, 0, -rise);
  return block;
}

function fractionBlock(above: TextBlock, below: TextBlock, size: number): TextBlock {
  const margin = 0.08 * size;
  const gap = 0.14 * size;
  const bar = -HEIGHTS.axis * size;
  const width = Math.max(above.width, below.width) + 4 * margin;
  const block = { ...emptyBlock(), width, rules: [segment([margin, bar], width - 2 * margin, 0)] };
  place(block, above, (width - above.width) / 2, bar - gap - above.descent);
  return place(block, below, (width - below.width) / 2, bar + gap + below.ascent);
}

function rootBlock(body: TextBlock, size: number): TextBlock {
  const top = -Math.max(body.ascent, HEIGHTS.capital * size) - 0.14 * size;
  const foot = body.descent + 0.05 * size;
  const hook = foot - 0.45 * size;
  const start = 0.62 * size;
  const end = start + body.width + 0.06 * size;
  const sign: Point[] = [
    [0.05 * size, hook + 0.07 * size],
    [0.16 * size, hook],
    [0.33 * size, foot],
    [0.56 * size, top],
    [end, top],
  ];
  return place({ runs: [], rules: [sign], width: end + 0.05 * size, ascent: -top, descent: foot }, body, start, 0);
}

/** Strokes from the middle of the accent's foot, as x, y, x, y, … A short stroke with round ends is a dot. */
const ACCENT_STROKES: Record<Exclude<Accent, 'overline'>, number[][]> = {
  hat: [[-0.17, 0, 0, -0.15, 0.17, 0]],
  tilde: [[-0.2, -0.02, -0.15, -0.09, -0.08, -0.11, 0.08, -0.02, 0.15, -0.04, 0.2, -0.11]],
  bar: [[-0.2, -0.03, 0.2, -0.03]],
  dot: [[-0.02, -0.07, 0.02, -0.07, 0.02, -0.03, -0.02, -0.03, -0.02, -0.07]],
  ddot: [-0.11, 0.11].map((x) => [x - 0.02, -0.07, x + 0.02, -0.07, x + 0.02, -0.03, x - 0.02, -0.03, x - 0.02, -0.07]),
  vec: [
    [-0.22, -0.08, 0.22, -0.08],
    [0.12, -0.16, 0.22, -0.08, 0.12, 0],
  ],
};

function accentBlock(accent: Accent, body: TextBlock, italic: boolean, size: number): TextBlock {
  const foot = -body.ascent - 0.12 * size;
  const lean = italic ? -SLANT * foot - 0.08 * size : 0;
  const rules =
    accent === 'overline'
      ? [segment([lean, foot], body.width - lean, 0)]
      : ACCENT_STROKES[accent].map((stroke) =>
          stroke.flatMap((x, i): Point[] =>
            i % 2 ? [] : [[body.width / 2 + lean + x * size, foot + stroke[i + 1] * size]],
          ),
        );
  return place({ ...emptyBlock(), rules, ascent: -foot + 0.16 * size }, body, 0, 0);
}

function nodeBlock(node: MarkupNode, size: number, typeface: Typeface): TextBlock {
  const smaller = (nodes: MarkupNode[]): TextBlock => rowBlock(nodes, Math.max(SMALLEST, SMALLER * size), typeface);
  switch (node.kind) {
    case 'text':
      return textBlock(node, size, typeface);
    case 'scripts':
      return scriptsBlock(smaller(node.below), smaller(node.above), size);
    case 'fraction':
      return fractionBlock(smaller(node.above), smaller(node.below), size);
    case 'root':
      return rootBlock(rowBlock(node.body, size, typeface), size);
    case 'accent':
      return accentBlock(node.accent, rowBlock(node.body, size, typeface), textsIn(node.body)[0]?.italic, size);
  }
}

function rowBlock(nodes: MarkupNode[], size: number, typeface: Typeface): TextBlock {
  const row = emptyBlock();
  for (const node of nodes) place(row, nodeBlock(node, size, typeface), row.width, 0);
  return row;
}

const MOST_REMEMBERED = 2000;
/** A moving slider redraws the same few labels many times a second. */
const remembered = new WeakMap<Typeface, Map<string, TextBlock>>();

export function typeset(markup: string, typeface: Typeface): TextBlock {
  const known = remembered.get(typeface) ?? new Map<string, TextBlock>();
  remembered.set(typeface, known);
  if (known.size > MOST_REMEMBERED) known.clear();
  const block = known.get(markup) ?? rowBlock(parseMarkup(markup), 1, typeface);
  known.set(markup, block);
  return block;
}
