/** Lays a Figure out on a page and draws it, for exports and their previews. */
import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/index.ts';
import { bandsFirst, type Chart, type Figure, type Panel } from '../figure.ts';
import { groupPanels, panelLetter, type PanelGroup } from '../panels.ts';
import { insetStyle, OVER_MAP, type Style } from '../style.ts';
import { drawAnnotations } from './annotations.ts';
import { drawTicks, labelX, labelY, titleExcess } from './axes.ts';
import { visibleParts, type Frame } from './frame.ts';
import { corners, type Box } from './geometry.ts';
import { drawHeatMap } from './heat-map.ts';
import { hasGuideLabels, insetBox, layOut, layOutInset, type Layout, type Shared } from './layout.ts';
import { drawLegend } from './legend.ts';
import { drawGuides, drawSeries, labelGuides, shadedBand, visibleGuides } from './marks.ts';
import { pathData, Sketch, type Shape } from './sketch.ts';
import type { Typeface } from './typeset.ts';

export interface Drawing {
  shapes: Shape[];
  /** One for each panel. */
  layouts: Layout[];
  /** The labels that were cut short to fit. */
  shortened: string[];
}

const ALONE: Shared = { left: -Infinity, right: Infinity, top: -Infinity, labelsOnTop: false, titleExcess: 0 };
/** Lining frames up can push a legend out of one, which lowers the row once more. */
const MOST_PASSES = 4;

function requireRoom({ style }: Sketch, { left, right, top, bottom }: Frame, problem: string, action: string): void {
  if (Math.min(right - left, bottom - top) < 2 * style.fontSize) throw new InputError(problem, 'height', { action });
}

function drawPanel(sketch: Sketch, panel: Panel, { frame, strip, legend, legendAt }: Layout, cell: Box): void {
  const marks = panel.map ? sketch.restyled(OVER_MAP) : sketch;
  const drawChart = (chart: Chart, own: Frame): void => {
    for (const series of bandsFirst(chart.series)) drawSeries(marks, series, visibleParts(own, series));
    const guides = visibleGuides(own, chart.guides);
    drawGuides(marks, own, guides);
    labelGuides(sketch, own, guides);
    drawTicks(sketch, own, Boolean(panel.map));
    labelY(sketch, own, cell);
  };
  if (panel.map) drawHeatMap(sketch, frame, panel.map, cell);
  drawChart({ ...panel, series: [...shadedBand(panel, frame), ...panel.series] }, frame);
  if (panel.strip && strip) drawChart(panel.strip, strip);
  labelX(sketch, strip ?? frame);
  drawLegend(sketch, marks, legend, legendAt);
  drawAnnotations(marks, frame, panel.annotations);
}

function drawInset(page: Sketch, panel: Panel, box: Box, room: Box): Layout {
  const sketch = page.restyled(insetStyle(page.style));
  const layout = layOutInset(sketch, panel, box);
  requireRoom(sketch, layout.frame, 'An inset is too small for what it shows.', 'Make it larger, or hide its legend');
  sketch.area(pathData([corners(layout.frame)], true), sketch.style.background);
  // The titles of y and of a colour bar may be longer than the inset is high.
  const cell = { ...room, left: box.left - layout.labelRoom };
  drawPanel(sketch, panel, layout, cell);
  return layout;
}

function cellsOf({ width, height }: Style, count: number, columns: number): Box[] {
  const across = width / columns;
  const down = height / Math.ceil(count / columns);
  return Array.from({ length: count }, (_, i) => {
    const left = (i % columns) * across;
    const top = Math.floor(i / columns) * down;
    return { left, top, right: left + across, bottom: top + down };
  });
}

/** Where the parts of one panel go when it fills the page. */
export function layOutAlone(panel: Panel, style: Style, typeface: Typeface): Layout {
  const sketch = new Sketch(style, typeface);
  // The frames of recordings have the same sides, so that one time lies under the other, and holds still in a pan.
  const sides = panel.x.frames && { left: 5 * style.fontSize, right: style.width - 2 * style.fontSize };
  const layout = layOut(
    sketch,
    panel,
    cellsOf(style, 1, 1)[0],
    { ...ALONE, ...sides, labelsOnTop: hasGuideLabels(panel, 'x') },
    [],
  );
  requireRoom(sketch, layout.frame, 'There is no room for this plot.', 'Make the window larger');
  return layout;
}

/** Each panel is laid out within the edges that its row and its column have needed so far, until none moves. */
function alignedLayouts(sketch: Sketch, groups: PanelGroup<Panel>[], cells: Box[]): Layout[] {
  const inLine = <Each>(all: Each[], i: number, side: 'top' | 'left'): Each[] =>
    all.filter((_, other) => cells[other][side] === cells[i][side]);
  const mains = groups.map(({ main }) => main);
  let layouts: Layout[] = [];
  const edgesOf = (i: number): Pick<Shared, 'left' | 'right' | 'top'> => ({
    left: Math.max(...inLine(layouts, i, 'left').map(({ frame }) => frame.left)),
    right: Math.min(...inLine(layouts, i, 'left').map(({ frame }) => frame.right)),
    top: Math.max(...inLine(layouts, i, 'top').map(({ frame }) => frame.top)),
  });
  const isAligned = ({ frame }: Layout, i: number): boolean =>
    Object.entries(edgesOf(i)).every(([side, edge]) => frame[side as keyof Box] === edge);
  for (let pass = 0; !pass || (pass < MOST_PASSES && !layouts.every(isAligned)); pass++) {
    layouts = groups.map(({ main, insets }, i) => {
      const row = inLine(mains, i, 'top');
      const labelsOnTop = row.some((panel) => hasGuideLabels(panel, 'x'));
      const excess = extent(row.map(({ x }) => titleExcess(sketch, x.label)))[1];
      return layOut(sketch, main, cells[i], { ...edgesOf(i), labelsOnTop, titleExcess: excess }, insets);
    });
  }
  return layouts;
}

export function drawFigure(figure: Figure, style: Style, typeface: Typeface): Drawing {
  const sketch = new Sketch(style, typeface);
  const { columns } = figure;
  const groups = groupPanels(
    figure.panels.map((panel) => ({ ...panel, series: panel.series.filter(({ hidden }) => !hidden) })),
  );
  const cells = cellsOf(style, groups.length, columns);
  const aligned = alignedLayouts(sketch, groups, cells);
  const layouts = groups.flatMap(({ main, insets }, i) => {
    const cell = cells[i];
    const layout = aligned[i];
    const problem = 'The figure is too small for its panels and legends.';
    requireRoom(sketch, layout.frame, problem, 'Make it larger or its text smaller, or hide the legend');
    drawPanel(sketch, main, layout, cell);
    if (style.lettered) {
      sketch.text(`(${panelLetter(i)})`, [cell.left + 0.15 * style.fontSize, cell.top + 0.8 * style.fontSize], 0);
    }
    return [
      layout,
      ...insets.map((panel) => drawInset(sketch, panel, insetBox(sketch, layout.frame, panel), layout.frame)),
    ];
  });
  return { shapes: sketch.shapes, layouts, shortened: [...sketch.shortened] };
}
