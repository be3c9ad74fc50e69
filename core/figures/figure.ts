/** A figure as plain data: the numbers and how to show them. Labels are in the markup of markup.ts. */

export const MARKERS = ['circle', 'square', 'triangle', 'diamond'] as const;
export const DASHES = ['solid', 'dashed', 'dotted', 'dash-dot', 'long-dash'] as const;
export const LEGEND_PLACES = ['auto', 'none', 'above', 'top-right', 'top-left', 'bottom-right', 'bottom-left'] as const;

export interface Axis {
  label: string;
  unit?: string;
  scale: 'linear' | 'log';
  /** Taken from the data when absent. */
  min?: number;
  max?: number;
  /** The label is the whole title: no unit or power of ten is appended. */
  ownLabel?: boolean;
  /** The ticks count in units of ten to this power, which is chosen from the range when absent. */
  power?: number;
  /** On the time axis of a recording: the time between its frames, and their number. */
  frames?: { time: number; count: number };
}

/** An index into the palette, where 0 is the colour of the text, or a colour as #rrggbb. */
export type Colour = number | string;

export interface SeriesStyle {
  /** Empty to leave it out of the legend. */
  label: string;
  colour: Colour;
  dash?: (typeof DASHES)[number];
  marker?: (typeof MARKERS)[number];
  filled?: boolean;
  /** Times the style's line width or marker size. */
  weight?: number;
  hidden?: boolean;
}

export interface Series extends SeriesStyle {
  /** Unique in its panel, and the same whenever the figure is rebuilt. */
  key: string;
  /** What the figure editor calls a series that the legend does not list. */
  name?: string;
  /** A band is a translucent area from `y` up to `upper`. Bands lie under the other series. */
  kind: 'line' | 'points' | 'band';
  x: number[];
  /** null or NaN leaves a gap. */
  y: (number | null)[];
  upper?: (number | null)[];
  error?: number[];
  /** Drawn paler, as one of a crowd. */
  faint?: boolean;
  /** Left out when the axis ranges are chosen. */
  unframed?: boolean;
  /** What each point stands for, for clicks. */
  links?: number[];
  /** The keys of other series, whose entries in the legend stand for this one too. */
  listedAs?: string[];
  /** Its points are the lowest and the highest of each narrow column, two by two, and it passes all between them. */
  dense?: boolean;
  /** Gives every point of a series that is thinned for drawing. A built figure has the one or the other. */
  unthinned?(): Pick<Series, 'x' | 'y'>;
}

/** A dashed line across the panel. */
export interface Guide {
  axis: 'x' | 'y';
  at: number;
  label?: string;
  /** The model field that dragging it sets. */
  handle?: 'from' | 'to';
}

export interface HeatMap {
  x: number[];
  y: number[];
  /** One for each pair of x and y. */
  values: (number | null)[];
  links?: number[];
  colour: Axis;
}

/** A user's text, or arrow, or both. */
export interface Annotation {
  text: string;
  /** The middle of the text, as shares of the frame from its bottom left corner. */
  at: [number, number];
  /** The x and y that an arrow points at. */
  arrowTo?: [number, number];
  colour?: Colour;
}

/** An inset's frame, as shares of the frame that holds it. */
export interface InsetPlace {
  left: number;
  bottom: number;
  width: number;
  height: number;
}

export interface Chart {
  y: Axis;
  series: Series[];
  guides?: Guide[];
}

export interface Panel extends Chart {
  x: Axis;
  title?: string;
  legend?: (typeof LEGEND_PLACES)[number];
  /** They end the legend, and say what a printed figure must: "7 of 40 curves shown". */
  remarks?: string[];
  annotations?: Annotation[];
  /** Puts it inside the last panel before it that is not an inset. */
  inset?: InsetPlace;
  /** A narrow chart underneath, on the same x axis. */
  strip?: Chart;
  map?: HeatMap;
  /** A stretch of x that is picked out. */
  shaded?: [number, number];
  /** What a reader should know and cannot see. */
  notes?: string[];
}

export interface Figure {
  panels: Panel[];
  columns: number;
  /** Where the numbers came from, as plain text. */
  provenance: string[];
}

/** Series in the order in which they are drawn. */
export function bandsFirst(series: Series[]): Series[] {
  return series.toSorted((a, b) => Number(b.kind === 'band') - Number(a.kind === 'band'));
}
