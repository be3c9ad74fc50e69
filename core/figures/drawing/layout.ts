/** Where a panel's frame, its strip and its legend go, and the ranges of its axes. */
import type { Chart, InsetPlace, Panel } from '../figure.ts';
import { insetStyle } from '../style.ts';
import { TICKS, titleExcess, widestLabel } from './axes.ts';
import type { Frame } from './frame.ts';
import { pointIn, type Box, type Point } from './geometry.ts';
import { cellEdges, colourBarWidth, colourScale } from './heat-map.ts';
import { arrangeLegend, placeLegend, type Legend } from './legend.ts';
import { rangeOf, scaleOf, valueAt, type Range, type Scale } from './scale.ts';
import type { Sketch } from './sketch.ts';

interface Frames {
  frame: Frame;
  strip?: Frame;
  /** The room that the y labels and their title need. */
  labelRoom: number;
}

export interface Layout extends Frames {
  legend: Legend;
  legendAt: Point;
}

/** What lines a panel's frame up with its neighbours': the sides in a column, and the top and foot in a row. */
export interface Shared {
  /** The frame stays within these edges. */
  left: number;
  right: number;
  top: number;
  labelsOnTop: boolean;
  titleExcess: number;
}

const STRIP_SHARE = 0.2;
/** How far the y axis may be stretched to make room for the legend. */
const HEADROOM = [1, 1.15, 1.3];

function xRange({ x, series, map }: Panel): Range {
  if (map) return rangeOf(x, [...cellEdges(map.x, x.scale === 'log').values()].flat(), 0);
  if (x.min !== undefined && x.max !== undefined) return rangeOf(x, [], 0);
  const framed = series.filter(({ unframed }) => !unframed);
  const values = ([] as number[]).concat(...framed.map((own) => own.x));
  return rangeOf(x, values, framed.some(({ kind }) => kind === 'points') ? 0.04 : 0);
}

function yRange({ y, series, guides = [] }: Chart, x: Range, map?: Panel['map']): Range {
  if (map) return rangeOf(y, [...cellEdges(map.y, y.scale === 'log').values()].flat(), 0);
  const values = guides.filter(({ axis }) => axis === 'y').map(({ at }) => at);
  for (const own of series.filter(({ unframed }) => !unframed)) {
    own.y.forEach((value, i) => {
      if (value === null || own.x[i] < x.min || own.x[i] > x.max) return;
      const error = own.error?.[i];
      values.push(own.upper?.[i] ?? value + (error || 0));
      if (own.upper) values.push(value);
      if (error) values.push(y.scale === 'log' ? Math.max(value - error, value / 2) : value - error);
    });
  }
  return rangeOf(y, values, 0.06);
}

export function hasGuideLabels({ guides = [] }: Panel, axis: 'x' | 'y'): boolean {
  return guides.some((guide) => guide.axis === axis && guide.label);
}

function xScale(sketch: Sketch, { x }: Panel, range: Range, room: number): Scale {
  const { fontSize } = sketch.style;
  const first = scaleOf(x, range, Math.min(9, room / (3.2 * fontSize)));
  return scaleOf(x, range, Math.min(9, room / Math.max(3.2 * fontSize, widestLabel(sketch, first) + 1.5 * fontSize)));
}

/** Fills the height from `top` to `bottom`. `sides` gives the frame's left and right edges, and the x scale. */
function framesBetween(
  sketch: Sketch,
  panel: Panel,
  { top, bottom, headroom }: { top: number; bottom: number; headroom: number },
  sides: (across: Range, labelRoom: number) => Pick<Frame, 'left' | 'right' | 'x'>,
): Frames {
  const em = sketch.style.fontSize;
  const split = panel.strip ? bottom - Math.max(STRIP_SHARE * (bottom - top), 4.4 * em) : bottom;
  const across = xRange(panel);
  const natural = yRange(panel, across, panel.map);
  const y = scaleOf(panel.y, { ...natural, max: valueAt(natural, headroom) }, Math.min(8, (split - top) / (2.1 * em)));
  const stripY = panel.strip && scaleOf(panel.strip.y, yRange(panel.strip, across), 3.9);
  const widest = Math.max(widestLabel(sketch, y), stripY ? widestLabel(sketch, stripY) : 0);
  const labelRoom = widest + titleExcess(sketch, y.title) + 2.3 * em;
  const both = sides(across, labelRoom);
  return {
    frame: { ...both, top, bottom: stripY ? split - 0.7 * em : bottom, y },
    strip: stripY && { ...both, top: split, bottom, y: stripY },
    labelRoom,
  };
}

function topOf({ style: { fontSize, lettered } }: Sketch, cell: Box, { labelsOnTop }: Shared, above: number): number {
  return cell.top + above + (labelsOnTop ? 1.5 : lettered ? 1 : 0.8) * fontSize;
}

function framesIn(sketch: Sketch, panel: Panel, cell: Box, shared: Shared, headroom: number, above: number): Frames {
  const em = sketch.style.fontSize;
  const top = Math.max(shared.top, topOf(sketch, cell, shared, above));
  const bottom = cell.bottom - 3.2 * em - shared.titleExcess;
  return framesBetween(sketch, panel, { top, bottom, headroom }, (across, labelRoom) => {
    const left = Math.max(shared.left, cell.left + labelRoom);
    const plain = (hasGuideLabels(panel, 'y') ? 1.7 : 1.1) * em;
    const beside = panel.map ? colourBarWidth(sketch, colourScale(panel.map)) : plain;
    const x = xScale(sketch, panel, across, Math.min(shared.right, cell.right - beside) - left);
    return {
      left,
      right: Math.min(shared.right, cell.right - Math.max(beside, widestLabel(sketch, x) / 2 + 0.2 * em)),
      x,
    };
  });
}

export type Inset = Panel & { inset: InsetPlace };

/** The room for an inset's colour bar, on a sketch in the page's style. */
function besideInset(page: Sketch, { map }: Inset): number {
  const ticks = TICKS.inward.major * page.style.fontSize;
  return map ? colourBarWidth(page.restyled(insetStyle(page.style)), colourScale(map)) + ticks : 0;
}

/** A map moves left as far as it must for its colour bar to stay inside the frame that holds it. */
export function insetBox(page: Sketch, host: Box, panel: Inset): Box {
  const { left, bottom, width, height } = panel.inset;
  const low = pointIn(host, [left, bottom]);
  const high = pointIn(host, [left + width, bottom + height]);
  const shift = panel.map ? Math.max(0, high[0] + besideInset(page, panel) - host.right) : 0;
  return {
    left: Math.max(low[0] - shift, Math.min(low[0], host.left)),
    bottom: low[1],
    right: high[0] - shift,
    top: high[1],
  };
}

/** An inset with about the room that its labels take. */
function insetRoom(page: Sketch, host: Box, panel: Inset): Box {
  const em = insetStyle(page.style).fontSize;
  const box = insetBox(page, host, panel);
  return {
    ...box,
    left: box.left - 4.3 * em,
    right: box.right + besideInset(page, panel),
    bottom: box.bottom + 2.8 * em,
  };
}

/** The first layout with the legend inside the frame, if there is one. */
function withLegendInside(
  sketch: Sketch,
  panel: Panel,
  insets: Inset[],
  framesWith: (headroom: number) => Frames,
): Layout | undefined {
  const legend = arrangeLegend(sketch, panel);
  if (!legend.entries.length) return { ...framesWith(1), legend, legendAt: [0, 0] };
  if (panel.legend === 'above' || panel.map) return undefined;
  for (const headroom of panel.y.max === undefined ? HEADROOM : [1]) {
    const frames = framesWith(headroom);
    const taken = insets.map((inset) => insetRoom(sketch, frames.frame, inset));
    const legendAt = placeLegend(sketch, panel, frames.frame, legend, taken);
    if (legendAt) return { ...frames, legend, legendAt };
  }
  return undefined;
}

/** A panel and its labels fill `cell`. */
export function layOut(sketch: Sketch, panel: Panel, cell: Box, shared: Shared, insets: Inset[]): Layout {
  const inside = withLegendInside(sketch, panel, insets, (headroom) =>
    framesIn(sketch, panel, cell, shared, headroom, 0),
  );
  if (inside) return inside;
  const { left } = framesIn(sketch, panel, cell, shared, 1, 0).frame;
  const margin = 0.3 * sketch.style.fontSize;
  const arranged = (on: Sketch, lines: number): Legend => arrangeLegend(on, panel, cell.right - margin - left, lines);
  // Long labels are broken into lines, as long as that leaves half the height for the plot.
  const lines = [3, 2].find((most) => arranged(sketch.scratch(), most).height < (cell.bottom - cell.top) / 2) ?? 1;
  const legend = arranged(sketch, lines);
  const above = legend.height - (shared.labelsOnTop ? 0 : margin);
  const frames = framesIn(sketch, panel, cell, shared, 1, above);
  // Where a neighbour's legend is taller, this one stays by its own frame.
  const lowered = frames.frame.top - topOf(sketch, cell, shared, above);
  return { ...frames, legend, legendAt: [left, cell.top + margin + lowered] };
}

/** An inset's frame fills `box`, less what stands above it. Its axes' labels lie outside. */
export function layOutInset(sketch: Sketch, panel: Panel, box: Box): Layout {
  const { left, right } = box;
  const top = box.top + (hasGuideLabels(panel, 'x') ? sketch.style.fontSize : 0);
  const framesWith = (headroom: number, above = 0): Frames =>
    framesBetween(sketch, panel, { top: top + above, bottom: box.bottom, headroom }, (across) => ({
      left,
      right,
      x: xScale(sketch, panel, across, right - left),
    }));
  const inside = withLegendInside(sketch, panel, [], framesWith);
  if (inside) return inside;
  const legend = arrangeLegend(sketch, panel, right - left);
  return { ...framesWith(1, legend.height), legend, legendAt: [left, box.top] };
}
