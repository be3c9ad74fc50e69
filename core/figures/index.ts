/** Specs, the plots that build a Figure, and its drawing. */
export { buildFigure } from './build.ts';
export { arrowTip } from './drawing/annotations.ts';
export { drawFigure } from './drawing/draw.ts';
export { fromPage, toPage, type Frame } from './drawing/frame.ts';
export { contains, pointIn, sharesIn, type Box, type Point } from './drawing/geometry.ts';
export { colourScale, overflowOf } from './drawing/heat-map.ts';
export { hasGuideLabels, type Layout } from './drawing/layout.ts';
export { DASH_PATTERNS, lineWidthOf, markerSize, visibleGuides } from './drawing/marks.ts';
export { valueAt, type Scale } from './drawing/scale.ts';
export type { Shape } from './drawing/sketch.ts';
export type { Typeface } from './drawing/typeset.ts';
export {
  bandsFirst,
  DASHES,
  LEGEND_PLACES,
  MARKERS,
  type Annotation,
  type Axis,
  type Chart,
  type Colour,
  type Figure,
  type Guide,
  type HeatMap,
  type InsetPlace,
  type Panel,
  type Series,
  type SeriesStyle,
} from './figure.ts';
export { hasBareTex, literal, parseMarkup, plainText, unknownCommands } from './markup.ts';
export { columnCount, groupPanels, panelNames } from './panels.ts';
export { MODEL_VIEWS, type DistributionPlot, type ModelPlot, type Plot, type Source, type SweepPlot } from './plot.ts';
export { axis, inverseUnit, symbolOf } from './plots/axes.ts';
export { inputOf, type Input, type Inputs } from './plots/inputs.ts';
export { durationsPanel } from './plots/measured.ts';
export {
  exactValue,
  parameterUnit,
  pointWarnings,
  projectedMean,
  quantityUnit,
  simulatedValue,
} from './plots/sweep-points.ts';
export { tracePanel } from './plots/trace.ts';
export {
  itemsUsed,
  MOST_ANNOTATIONS,
  MOST_PANELS,
  PAGE_PRESETS,
  type FigureSpec,
  type Page,
  type PanelSpec,
} from './spec.ts';
export {
  BAND_OPACITY,
  COLOUR_NAMES,
  colourOf,
  DARK_PALETTE,
  FAINT_OPACITY,
  insetStyle,
  LIGHT_PALETTE,
  OVER_MAP,
  PAGES,
  POINTS_PER_MM,
  printStyle,
  styleFor,
  type Style,
} from './style.ts';
export { ACCENTS, type MarkupNode, type TextNode } from './tex/nodes.ts';
export { THIN_SPACE } from './tex/symbols.ts';
