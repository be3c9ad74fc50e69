/** Where a panel's frame, its strip and its legend go, and the ranges of its axes. */
import type { Chart, InsetPlace, Panel } from '../figure.ts';
import { INSET_TEXT } from '../style.ts';
import { titleExcess, widestLabel } from './axes.ts';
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

/** What lines a panel's frame up with its neighbours': the left edge in a column, and the top and foot in a row. */
export interface Shared {
  labelRoom: number;
  labelsOnTop: boolean;
  titleExcess: number;
}

const STRIP_SHARE = 0.2;
/** How far the y axis may be stretched to make room for the legend. */
const HEADROOM = [1, 1.15, 1.3];

function xRange({ x, series, map }: Panel): Range {
  if (map) return rangeOf(x, [...cellEdges(map.x, x.scale === 'log').values()].flat(), 0);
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

function framesIn(sketch: Sketch, panel: Panel, cell: Box, shared: Shared, headroom: number, above: number): Frames {
  const { fontSize: em, lettered } = sketch.style;
  const top = cell.top + above + (shared.labelsOnTop ? 1.5 : lettered ? 1 : 0.8) * em;
  const bottom = cell.bottom - 3.2 * em - shared.titleExcess;
  return framesBetween(sketch, panel, { top, bottom, headroom }, (across, labelRoom) => {
    const left = cell.left + Math.max(shared.labelRoom, labelRoom);
    const plain = (hasGuideLabels(panel, 'y') ? 1.7 : 1.1) * em;
    const beside = panel.map ? colourBarWidth(sketch, colourScale(panel.map)) : plain;
    const x = xScale(sketch, panel, across, cell.right - beside - left);
    return { left, right: cell.right - Math.max(beside, widestLabel(sketch, x) / 2 + 0.2 * em), x };
  });
}

export function insetBox(host: Box, { left, bottom, width, height }: InsetPlace): Box {
  const low = pointIn(host, [left, bottom]);
  const high = pointIn(host, [left + width, bottom + height]);
  return { left: low[0], bottom: low[1], right: high[0], top: high[1] };
}

/** An inset with about the room that its labels take. */
function insetRoom(sketch: Sketch, host: Box, place: InsetPlace): Box {
  const em = INSET_TEXT * sketch.style.fontSize;
  const box = insetBox(host, place);
  return { ...box, left: box.left - 4.3 * em, bottom: box.bottom + 2.8 * em };
}

/** The first layout with the legend inside the frame, if there is one. */
function withLegendInside(
  sketch: Sketch,
  panel: Panel,
  insets: InsetPlace[],
  framesWith: (headroom: number) => Frames,
): Layout | undefined {
  const legend = arrangeLegend(sketch, panel);
  if (!legend.entries.length) return { ...framesWith(1), legend, legendAt: [0, 0] };
  for (const headroom of panel.y.max === undefined && !panel.map ? HEADROOM : [1]) {
    const frames = framesWith(headroom);
    const taken = insets.map((place) => insetRoom(sketch, frames.frame, place));
    const legendAt = placeLegend(sketch, panel, frames.frame, legend, taken);
    if (legendAt) return { ...frames, legend, legendAt };
  }
  return undefined;
}

/** A panel and its labels fill `cell`. */
export function layOut(sketch: Sketch, panel: Panel, cell: Box, shared: Shared, insets: InsetPlace[]): Layout {
  const inside = withLegendInside(sketch, panel, insets, (headroom) =>
    framesIn(sketch, panel, cell, shared, headroom, 0),
  );
  if (inside) return inside;
  const { left, right } = framesIn(sketch, panel, cell, shared, 1, 0).frame;
  const legend = arrangeLegend(sketch, panel, right - left);
  const margin = 0.3 * sketch.style.fontSize;
  const frames = framesIn(sketch, panel, cell, shared, 1, legend.height - (shared.labelsOnTop ? 0 : margin));
  return { ...frames, legend, legendAt: [left, cell.top + margin] };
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
