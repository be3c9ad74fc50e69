/** Specs, the plots that build a Figure, and its drawing. */
export { buildFigure, tracePanel } from './build.ts';
export { arrowTip } from './drawing/annotations.ts';
export { tickStrokes } from './drawing/axes.ts';
export { drawFigure, layOutAlone } from './drawing/draw.ts';
export { bandOutlines, fromPage, toPage, type Frame } from './drawing/frame.ts';
export { contains, pointIn, sharesIn, type Box, type Point } from './drawing/geometry.ts';
export { cellAt, colourBarBox, colourScale, mapAreas, overflowOf } from './drawing/heat-map.ts';
export { hasGuideLabels, type Layout } from './drawing/layout.ts';
export { LEGEND_SIZES } from './drawing/legend.ts';
export { DASH_PATTERNS, lineWidthOf, markerData, markerSize, shadedBand, visibleGuides } from './drawing/marks.ts';
export { valueAt, type Range, type Scale } from './drawing/scale.ts';
export { pathData, type Shape } from './drawing/sketch.ts';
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
export {
  DATA_VIEWS,
  MODEL_VIEWS,
  sourcesOf,
  type DataPlot,
  type DistributionPlot,
  type ModelPlot,
  type Plot,
  type Source,
  type SweepPlot,
} from './plot.ts';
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
  heatColour,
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
