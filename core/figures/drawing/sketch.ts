/** Collects lines, areas and text in page coordinates, as the SVG elements that every export shows. */
import type { Style } from '../style.ts';
import type { Point } from './geometry.ts';
import { RULE_WIDTH, typeset, type Typeface } from './typeset.ts';

export interface Shape {
  tag: 'path' | 'text';
  attributes: Record<string, string | number | undefined>;
  text?: string;
}

export interface Pen {
  colour: string;
  width: number;
  dash?: number[];
  opacity?: number;
}

export interface TextOptions {
  /** Reads upwards. */
  sideways?: boolean;
  colour?: string;
}

/** In em: how far the middle of a line of text is above its baseline, and how far it may reach from that unaided. */
const MIDDLE_ABOVE_BASELINE = 0.346;
const REACH = 0.52;
/** There is no bold font, so bold text is outlined by this many em. */
const BOLD_OUTLINE = 0.045;
const CASING_WIDTH = 0.25;

/** A hundredth of a point or of a pixel. */
export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}

export function pathData(strokes: Point[][], closed = false): string {
  let data = '';
  for (const stroke of strokes) {
    for (let i = 0; i < stroke.length; i++) data += `${i ? 'L' : 'M'}${rounded(stroke[i][0])} ${rounded(stroke[i][1])}`;
    if (closed) data += 'Z';
  }
  return data;
}

export class Sketch {
  readonly style: Style;
  /** From the back to the front. */
  readonly shapes: Shape[];
  /** The markup that did not fit its room. */
  readonly shortened: Set<string>;
  readonly #typeface: Typeface;

  constructor(style: Style, typeface: Typeface, page?: Sketch) {
    this.style = style;
    this.shapes = page?.shapes ?? [];
    this.shortened = page?.shortened ?? new Set();
    this.#typeface = typeface;
  }

  /** Draws on the same page in another style. */
  restyled(change: Partial<Style>): Sketch {
    return new Sketch({ ...this.style, ...change }, this.#typeface, this);
  }

  /** For trying a layout out: nothing that it draws or cuts short is kept. */
  scratch(): Sketch {
    return new Sketch(this.style, this.#typeface);
  }

  path(data: string, { colour, width, dash, opacity }: Pen, fill = 'none'): void {
    if (!data) return;
    const attributes = {
      d: data,
      fill,
      stroke: colour,
      'stroke-width': rounded(width),
      'stroke-linejoin': 'round',
      'stroke-dasharray': dash?.map(rounded).join(' '),
      'stroke-opacity': opacity,
    };
    this.shapes.push({ tag: 'path', attributes });
  }

  lines(strokes: Point[][], pen: Pen): void {
    this.path(pathData(strokes), pen);
  }

  area(data: string, fill: string, more: Shape['attributes'] = {}): void {
    if (data) this.shapes.push({ tag: 'path', attributes: { d: data, fill, ...more } });
  }

  width(markup: string): number {
    return typeset(markup, this.#typeface).width * this.style.fontSize;
  }

  /** How much further than ordinary text its fractions, roots and accents reach. */
  overhang(markup: string): { above: number; below: number } {
    const { ascent, descent, rules } = typeset(markup, this.#typeface);
    if (!rules.length) return { above: 0, below: 0 };
    return {
      above: Math.max(0, ascent - MIDDLE_ABOVE_BASELINE - REACH) * this.style.fontSize,
      below: Math.max(0, descent + MIDDLE_ABOVE_BASELINE - REACH) * this.style.fontSize,
    };
  }

  /** The markup, cut short with an ellipsis if it is wider than `room`. */
  fitted(markup: string, room: number): string {
    let kept = markup;
    while (kept && this.width(kept) > room) kept = kept.replace(/(\$[^$]+\$|.)…?$/su, '…').replace(/^…$/, '');
    if (kept !== markup) this.shortened.add(markup);
    return kept;
  }

  /** The markup in lines no wider than `room`, broken between words. Only what outruns the last line is cut short. */
  wrapped(markup: string, room: number, mostLines: number): string[] {
    const lines: string[] = [];
    for (const word of markup.match(/(?:\\\$|\$[^$]+\$|\S)+\s*/g) ?? []) {
      const longer = (lines.at(-1) ?? '') + word;
      if (!lines.length || (lines.length < mostLines && this.width(longer.trimEnd()) > room)) lines.push(word);
      else lines[lines.length - 1] = longer;
    }
    return lines.map((line) => this.fitted(line.trimEnd(), room));
  }

  /** `align` is the share of the text that lies before the point. The middle of the line passes through the point. */
  text(markup: string, [x, y]: Point, align: number, { sideways, colour }: TextOptions = {}): void {
    const { fontSize, palette, casing } = this.style;
    const ink = colour ?? palette[0];
    const { runs, rules, width } = typeset(markup, this.#typeface);
    const onPage = (point: Point): Point => {
      const along = (point[0] - align * width) * fontSize;
      const down = (point[1] + MIDDLE_ABOVE_BASELINE) * fontSize;
      return sideways ? [x + down, y - along] : [x + along, y + down];
    };
    const write = (fill: string, outline: number): void => {
      for (const { text, family, italic, bold, size, at } of runs) {
        const [left, baseline] = onPage(at).map(rounded);
        const stroke = rounded((outline + (bold ? BOLD_OUTLINE * size : 0)) * fontSize);
        const attributes = {
          ...(sideways ? { transform: `matrix(0 -1 1 0 ${left} ${baseline})` } : { x: left, y: baseline }),
          fill,
          ...(stroke ? { stroke: fill, 'stroke-width': stroke, 'stroke-linejoin': 'round' } : {}),
          'font-family': family,
          'font-size': rounded(size * fontSize),
          'font-style': italic ? 'italic' : undefined,
        };
        this.shapes.push({ tag: 'text', attributes, text });
      }
      this.lines(
        rules.map((rule) => rule.map(onPage)),
        { colour: fill, width: (RULE_WIDTH + outline) * fontSize },
      );
    };
    if (casing) write(casing, CASING_WIDTH);
    write(ink, 0);
  }
}
