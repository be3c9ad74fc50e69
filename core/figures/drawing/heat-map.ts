/** A heat map and its colour bar. */
import { clamp, extent } from '../../numerics/arrays.ts';
import type { HeatMap } from '../figure.ts';
import { heatColour } from '../style.ts';
import { toPage, type Frame } from './frame.ts';
import { inkPen, outline } from './marks.ts';
import { rangeOf, scaleOf, shareOf, type Scale } from './scale.ts';
import type { Box, Point, Sketch } from './sketch.ts';

const LEVELS = 128;

/** Each distinct value's cell, which reaches halfway to its neighbours. */
export function cellEdges(values: number[], log: boolean): Map<number, [number, number]> {
  const distinct = [...new Set(values)].filter((value) => !log || value > 0).sort((a, b) => a - b);
  const line = distinct.map((value) => (log ? Math.log(value) : value));
  const edge = (i: number, side: number): number => {
    const reach = (line[i + side] ?? 2 * line[i] - (line[i - side] ?? line[i] - side)) - line[i];
    return log ? Math.exp(line[i] + reach / 2) : line[i] + reach / 2;
  };
  return new Map(distinct.map((value, i) => [value, [edge(i, -1), edge(i, 1)]]));
}

export function colourScale({ colour, values }: HeatMap): Scale {
  return scaleOf(
    colour,
    rangeOf(
      colour,
      values.filter((value) => value !== null),
      0,
    ),
    6,
  );
}

/** The room that the colour bar needs beside the frame. */
export function colourBarWidth(sketch: Sketch, scale: Scale): number {
  return 4 * sketch.style.fontSize + extent([0, ...scale.major.map(({ label }) => sketch.width(label))])[1];
}

export function drawHeatMap(sketch: Sketch, frame: Frame, map: HeatMap): void {
  const { fontSize } = sketch.style;
  const scale = colourScale(map);
  const byColour = new Map<string, Box[]>();
  const paint = (share: number, box: Box): void => {
    const colour = heatColour(Math.round(clamp(share, 0, 1) * LEVELS) / LEVELS);
    if (!byColour.has(colour)) byColour.set(colour, []);
    byColour.get(colour)?.push(box);
  };
  const [columns, rows] = [cellEdges(map.x, frame.x.log), cellEdges(map.y, frame.y.log)];
  map.values.forEach((value, i) => {
    const [across, down, share] = [columns.get(map.x[i]), rows.get(map.y[i]), shareOf(scale, value ?? NaN)];
    if (!across || !down || Number.isNaN(share)) return;
    const [[left, bottom], [right, top]] = [0, 1].map((end) => {
      const [x, y] = toPage(frame, across[end], down[end]);
      return [clamp(x, frame.left, frame.right), clamp(y, frame.top, frame.bottom)].map((part) =>
        Number(part.toFixed(2)),
      );
    });
    if (right > left && bottom > top) paint(share, { left, right, top, bottom });
  });

  const bar = {
    left: frame.right + 0.8 * fontSize,
    right: frame.right + 1.8 * fontSize,
    top: frame.top,
    bottom: frame.bottom,
  };
  const height = (share: number): number => bar.bottom + share * (bar.top - bar.bottom);
  for (let level = 0; level < LEVELS; level++)
    paint((level + 0.5) / LEVELS, { ...bar, bottom: height(level / LEVELS), top: height((level + 1) / LEVELS) });
  sketch.cells(byColour);
  const ticks = scale.major.map(({ at, label }): Point[] => {
    const y = height(shareOf(scale, at));
    sketch.text(label, [bar.right + 0.35 * fontSize, y], 0);
    return [
      [bar.right, y],
      [bar.right - 0.3 * fontSize, y],
    ];
  });
  sketch.lines([outline(bar), ...ticks], inkPen(sketch.style));
  const titleAt: Point = [frame.right + colourBarWidth(sketch, scale) - 0.9 * fontSize, height(0.5)];
  sketch.text(sketch.fitted(scale.title, bar.bottom - bar.top + 2 * fontSize), titleAt, 0.5, true);
}
