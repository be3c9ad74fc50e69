/** What a figure shows, by reference. A project stores this, so a saved figure follows its data unless it is frozen. */
import type { Annotation, Axis, InsetPlace, Panel, SeriesStyle } from './figure.ts';
import { itemsInPlot, type Plot } from './plot.ts';

export const MOST_PANELS = 12;
export const MOST_ANNOTATIONS = 30;
export const PAGE_PRESETS = ['aps', 'aip', 'nature', 'slide'] as const;

export interface PanelSpec<P extends Plot = Plot> {
  plot: P;
  title?: string;
  legend?: Panel['legend'];
  x?: Partial<Axis>;
  y?: Partial<Axis>;
  /** Of a heat map. */
  colourBar?: Partial<Axis>;
  series?: Record<string, Partial<SeriesStyle>>;
  annotations?: Annotation[];
  inset?: InsetPlace;
}

export interface Page {
  preset?: (typeof PAGE_PRESETS)[number];
  /** Two columns of the journal. */
  wide?: boolean;
  /** In millimetres. */
  width?: number;
  height?: number;
  /** In points. */
  fontSize?: number;
}

export interface FigureSpec extends Page {
  panels: PanelSpec[];
  columns?: number;
  /** By item, the number of the project's snapshot of it, taken when the figure was kept or frozen. */
  copies?: Record<string, number>;
  /** It is drawn from its copies, whatever has become of the items. */
  frozen?: boolean;
}

/** The project's items that a figure draws on. */
export function itemsUsed({ panels }: FigureSpec): number[] {
  return [...new Set(panels.flatMap(({ plot }) => itemsInPlot(plot)))];
}
