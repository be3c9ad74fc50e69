/** What a figure shows, by reference. A project stores this, so a saved figure follows its data. */
import type { Axis, Panel, SeriesStyle } from './figure.ts';
import { itemsInPlot, type Plot } from './plot.ts';

export const MOST_PANELS = 12;
export const PAGE_PRESETS = ['aps', 'aip', 'nature', 'slide'] as const;

export interface PanelSpec<P extends Plot = Plot> {
  plot: P;
  title?: string;
  legend?: Panel['legend'];
  x?: Partial<Axis>;
  y?: Partial<Axis>;
  series?: Record<string, Partial<SeriesStyle>>;
}

export interface Page {
  preset?: (typeof PAGE_PRESETS)[number];
  /** Two columns of the journal. */
  wide?: boolean;
  /** In millimetres. */
  width?: number;
  height?: number;
}

export interface FigureSpec extends Page {
  panels: PanelSpec[];
  columns?: number;
}

/** The project's items that a figure draws on. */
export function itemsUsed({ panels }: FigureSpec): number[] {
  return [...new Set(panels.flatMap(({ plot }) => itemsInPlot(plot)))];
}
