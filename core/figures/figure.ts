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
}

export interface SeriesStyle {
  /** Empty to leave it out of the legend. */
  label: string;
  /** An index into the palette; 0 is the colour of the text. */
  colour: number;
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

export interface Chart {
  y: Axis;
  series: Series[];
  guides?: Guide[];
}

export interface Panel extends Chart {
  x: Axis;
  title?: string;
  legend?: (typeof LEGEND_PLACES)[number];
  /** A narrow chart underneath, on the same x axis. */
  strip?: Chart;
  map?: HeatMap;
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
