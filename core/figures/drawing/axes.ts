/** A frame's outline, ticks and labels. */
import { clamp, extent } from '../../numerics/index.ts';
import type { Style } from '../style.ts';
import { toPage, type Frame } from './frame.ts';
import { corners, segment, type Box, type Point } from './geometry.ts';
import type { Scale } from './scale.ts';
import { pathData, type Pen, type Sketch } from './sketch.ts';

/** In em. Outward ticks are shorter, to leave the labels where they are. */
export const TICKS = { inward: { major: 0.42, minor: 0.22 }, outward: { major: -0.28, minor: -0.15 } };

export function inkPen({ palette, frameWidth }: Style): Pen {
  return { colour: palette[0], width: frameWidth };
}

export function drawOutline(sketch: Sketch, box: Box): void {
  sketch.path(pathData([corners(box)], true), inkPen(sketch.style));
}

export function widestLabel(sketch: Sketch, scale: Scale): number {
  return extent([0, ...scale.major.map(({ label }) => sketch.width(label))])[1];
}

/** The room that an axis's title needs beyond that of ordinary text. */
export function titleExcess(sketch: Sketch, title: string): number {
  const { above, below } = sketch.overhang(title);
  return above + below;
}

/** Ticks point inward from all four sides, except on a heat map, whose colours would hide them. */
export function tickStrokes(frame: Frame, outward: boolean, fontSize: number): Point[][] {
  const { left, right, top, bottom, x, y } = frame;
  const ticks: Point[][] = [];
  for (const size of ['major', 'minor'] as const) {
    const length = TICKS[outward ? 'outward' : 'inward'][size] * fontSize;
    const values = (scale: Scale): number[] => (size === 'major' ? scale.major.map(({ at }) => at) : scale.minor);
    for (const value of values(x)) {
      const [across] = toPage(frame, value, y.min);
      ticks.push(segment([across, bottom], 0, -length));
      if (!outward) ticks.push(segment([across, top], 0, length));
    }
    for (const value of values(y)) {
      const [, down] = toPage(frame, x.min, value);
      ticks.push(segment([left, down], length, 0));
      if (!outward) ticks.push(segment([right, down], -length, 0));
    }
  }
  return ticks;
}

export function drawTicks(sketch: Sketch, frame: Frame, outward: boolean): void {
  drawOutline(sketch, frame);
  sketch.lines(tickStrokes(frame, outward, sketch.style.fontSize), inkPen(sketch.style));
}

/** Beside the frame's middle, or as near to it as lets the title stay within the height of `cell`. */
export function drawUprightTitle(sketch: Sketch, whole: string, across: number, { top, bottom }: Box, cell: Box): void {
  const title = sketch.fitted(whole, cell.bottom - cell.top);
  const half = sketch.width(title) / 2;
  sketch.text(title, [across, clamp((top + bottom) / 2, cell.top + half, cell.bottom - half)], 0.5, { sideways: true });
}

/** The title stands at the left edge of `cell`. */
export function labelY(sketch: Sketch, frame: Frame, cell: Box): void {
  const { fontSize } = sketch.style;
  const { left, x, y } = frame;
  for (const { at, label } of y.major) sketch.text(label, [left - 0.4 * fontSize, toPage(frame, x.min, at)[1]], 1);
  drawUprightTitle(sketch, y.title, cell.left + 0.85 * fontSize + sketch.overhang(y.title).above, frame, cell);
}

export function labelX(sketch: Sketch, frame: Frame): void {
  const { fontSize, width } = sketch.style;
  const { left, right, bottom, x, y } = frame;
  for (const { at, label } of x.major) sketch.text(label, [toPage(frame, at, y.min)[0], bottom + 0.95 * fontSize], 0.5);
  const middle = (left + right) / 2;
  const title = sketch.fitted(x.title, Math.min(2 * (width - middle), right - left + 2 * fontSize));
  sketch.text(title, [middle, bottom + 2.3 * fontSize + sketch.overhang(title).above], 0.5);
}
