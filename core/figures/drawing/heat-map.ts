/** A heat map and its colour bar. */
import { clamp } from '../../numerics/index.ts';
import type { HeatMap } from '../figure.ts';
import { heatColour } from '../style.ts';
import { drawOutline, drawUprightTitle, inkPen, TICKS, titleExcess, widestLabel } from './axes.ts';
import { toPage, type Frame } from './frame.ts';
import { pointIn, segment, type Box, type Point } from './geometry.ts';
import { rangeOf, scaleOf, shareOf, type Scale } from './scale.ts';
import { pathData, rounded, type Sketch } from './sketch.ts';

const LEVELS = 128;
/** Cells overlap by this much, so that no seam shows between neighbours. */
const OVERLAP = 0.25;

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
  const known = values.filter((value) => value !== null);
  return scaleOf(colour, rangeOf(colour, known, 0), 6);
}

/** Whether there are values past each end of the scale, which then share that end's colour. */
export function overflowOf({ values }: HeatMap, scale: Scale): { below: boolean; above: boolean } {
  const shares = values.map((value) => shareOf(scale, value ?? NaN));
  return { below: shares.some((share) => share < -0.01), above: shares.some((share) => share > 1.01) };
}

/** The room that the colour bar needs beside the frame. */
export function colourBarWidth(sketch: Sketch, scale: Scale): number {
  return 4 * sketch.style.fontSize + widestLabel(sketch, scale) + titleExcess(sketch, scale.title);
}

interface Area {
  /** SVG path data. */
  outline: string;
  colour: string;
}

/** Cells by the level of their colour. One that continues the last of its level is joined to it. */
class Cells {
  readonly #levels: Box[][] = Array.from({ length: LEVELS + 1 }, () => []);

  add(share: number, box: Box): void {
    const boxes = this.#levels[Math.round(clamp(share, 0, 1) * LEVELS)];
    const last = boxes.at(-1);
    if (last?.top === box.top && last.bottom === box.bottom && last.right === box.left) last.right = box.right;
    else if (last?.left === box.left && last.right === box.right && last.top === box.bottom) last.top = box.top;
    else boxes.push(box);
  }

  areas(): Area[] {
    return this.#levels.flatMap((boxes, level) => {
      const outlines = boxes.map(({ left, top, right, bottom }) => {
        const start = rounded(left - OVERLAP);
        return `M${start} ${rounded(top - OVERLAP)}H${rounded(right + OVERLAP)}V${rounded(bottom + OVERLAP)}H${start}Z`;
      });
      return boxes.length ? { outline: outlines.join(''), colour: heatColour(level / LEVELS) } : [];
    });
  }
}

/** A map's cells, gathered by colour and cut to the frame. `place` takes the data's coordinates to the page. */
export function mapAreas(map: HeatMap, frame: Frame, place: (x: number, y: number) => number[]): Area[] {
  const onPage = (axis: 'x' | 'y', edgeAt: (value: number) => number): Map<number, number[]> =>
    new Map([...cellEdges(map[axis], frame[axis].log)].map(([at, edges]) => [at, edges.map(edgeAt).map(rounded)]));
  const columns = onPage('x', (x) => clamp(place(x, frame.y.min)[0], frame.left, frame.right));
  const rows = onPage('y', (y) => clamp(place(frame.x.min, y)[1], frame.top, frame.bottom));
  const scale = colourScale(map);
  const cells = new Cells();
  map.values.forEach((value, i) => {
    const [left = 0, right = 0] = columns.get(map.x[i]) ?? [];
    const [bottom = 0, top = 0] = rows.get(map.y[i]) ?? [];
    const share = shareOf(scale, value ?? NaN);
    if (right > left && bottom > top && !Number.isNaN(share)) cells.add(share, { left, right, top, bottom });
  });
  return cells.areas();
}

export function colourBarBox({ right, top, bottom }: Box, fontSize: number): Box {
  return { left: right + 0.8 * fontSize, right: right + 1.8 * fontSize, top, bottom };
}

/** A point on the bar's lower end (0) or its upper one (1). */
function drawOverflow(sketch: Sketch, bar: Box, end: 0 | 1): void {
  const [middle, base] = pointIn(bar, [0.5, end]);
  const tip: Point = [middle, base + (end ? -0.6 : 0.6) * sketch.style.fontSize];
  sketch.path(pathData([[[bar.left, base], tip, [bar.right, base]]], true), inkPen(sketch.style), heatColour(end));
}

/** The colour bar's title stays within the height of `cell`. */
export function drawHeatMap(sketch: Sketch, frame: Frame, map: HeatMap, cell: Box): void {
  const scale = colourScale(map);
  const { fontSize } = sketch.style;
  const bar = colourBarBox(frame, fontSize);
  const cells = new Cells();
  const height = (share: number): number => bar.bottom + share * (bar.top - bar.bottom);
  for (let level = 0; level < LEVELS; level++) {
    cells.add((level + 0.5) / LEVELS, { ...bar, bottom: height(level / LEVELS), top: height((level + 1) / LEVELS) });
  }
  for (const { outline, colour } of [...mapAreas(map, frame, (x, y) => toPage(frame, x, y)), ...cells.areas()])
    sketch.area(outline, colour, { 'shape-rendering': 'crispEdges' });
  drawOutline(sketch, bar);
  const { below, above } = overflowOf(map, scale);
  if (below) drawOverflow(sketch, bar, 0);
  if (above) drawOverflow(sketch, bar, 1);
  const ticks = scale.major.map(({ at }) => height(shareOf(scale, at)));
  sketch.lines(
    ticks.map((y) => segment([bar.right, y], -TICKS.outward.major * fontSize, 0)),
    inkPen(sketch.style),
  );
  scale.major.forEach(({ label }, i) => sketch.text(label, [bar.right + 0.42 * fontSize, ticks[i]], 0));
  const across = frame.right + colourBarWidth(sketch, scale) - 0.9 * fontSize - sketch.overhang(scale.title).below;
  drawUprightTitle(sketch, scale.title, across, frame, cell);
}

/** The number of the cell that holds these coordinates. */
export function cellAt(map: HeatMap, frame: Frame, [x, y]: Point): number | undefined {
  const centre = (axis: 'x' | 'y', value: number): number | undefined =>
    [...cellEdges(map[axis], frame[axis].log)].find(([, [low, high]]) => value >= low && value <= high)?.[0];
  const column = centre('x', x);
  const row = centre('y', y);
  const cell = map.x.findIndex((own, i) => own === column && map.y[i] === row);
  return cell < 0 ? undefined : cell;
}
