/** Users' text and arrows. */
import type { Annotation } from '../figure.ts';
import { colourOf, styleFor } from '../style.ts';
import { toPage, type Frame } from './frame.ts';
import { clipSegment, contains, pointIn, type Box, type Point } from './geometry.ts';
import { drawCased } from './marks.ts';
import { pathData, type Sketch } from './sketch.ts';

/** In em. */
const HEAD = { length: 0.6, halfWidth: 0.19 };
const TEXT_MARGIN = 0.25;

function textBox(sketch: Sketch, frame: Frame, { text, at }: Annotation): Box {
  const { fontSize } = sketch.style;
  const [x, y] = pointIn(frame, at);
  const { above, below } = sketch.overhang(text);
  const across = text ? sketch.width(text) / 2 + TEXT_MARGIN * fontSize : 0;
  const down = text ? (0.5 + TEXT_MARGIN) * fontSize : 0;
  return { left: x - across, right: x + across, top: y - down - above, bottom: y + down + below };
}

/** The arrow's tip on the page, unless it has none or points off the axes. */
export function arrowTip(frame: Frame, { arrowTo }: Annotation): Point | undefined {
  const tip = arrowTo && toPage(frame, ...arrowTo);
  return tip && contains(frame, tip) ? tip : undefined;
}

/** From the edge of the text to the tip. */
function arrowOf(sketch: Sketch, frame: Frame, annotation: Annotation): [Point, Point] | undefined {
  const tip = arrowTip(frame, annotation);
  const box = textBox(sketch, frame, annotation);
  if (!tip || contains(box, tip)) return undefined;
  const centre = pointIn(frame, annotation.at);
  return [clipSegment(box, centre, tip)?.[1] ?? centre, tip];
}

/** What a legend must keep clear of. */
export function annotationRoom(
  sketch: Sketch,
  frame: Frame,
  annotations: Annotation[] = [],
): { boxes: Box[]; strokes: Point[][] } {
  return {
    boxes: annotations.map((annotation) => textBox(sketch, frame, annotation)),
    strokes: annotations.map((annotation) => arrowOf(sketch, frame, annotation) ?? []),
  };
}

function drawArrow(sketch: Sketch, [tail, tip]: [Point, Point], colour: string): void {
  const { fontSize, frameWidth } = sketch.style;
  const angle = Math.atan2(tip[1] - tail[1], tip[0] - tail[0]);
  const behindTip = (side: number): Point => [
    tip[0] - fontSize * (HEAD.length * Math.cos(angle) + side * HEAD.halfWidth * Math.sin(angle)),
    tip[1] - fontSize * (HEAD.length * Math.sin(angle) - side * HEAD.halfWidth * Math.cos(angle)),
  ];
  const data = pathData([[tail, behindTip(0)]]) + pathData([[tip, behindTip(1), behindTip(-1)]], true);
  drawCased(sketch, data, { colour, width: 1.2 * frameWidth }, colour);
}

export function drawAnnotations(page: Sketch, frame: Frame, annotations: Annotation[] = []): void {
  for (const annotation of annotations) {
    const sketch = page.restyled(styleFor(page.style, annotation.colour));
    const colour = colourOf(sketch.style, annotation.colour ?? 0);
    const arrow = arrowOf(sketch, frame, annotation);
    if (arrow) drawArrow(sketch, arrow, colour);
    sketch.text(annotation.text, pointIn(frame, annotation.at), 0.5, { colour });
  }
}
