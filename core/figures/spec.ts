/** What a figure shows, by reference. A project stores this, so a saved figure follows its data. */
import type { ModelSpec, Values } from '../model/spec.ts';
import type { QuantityKey } from '../sweep/quantities.ts';
import type { ApproximationKey } from '../theory/approximations/index.ts';
import type { Axis, Panel, SeriesStyle } from './figure.ts';

/** A model or a run in the project, or a model that is being edited. */
export type Source = number | ModelSpec;

export const MODEL_VIEWS = ['energy', 'diffusion', 'splitting', 'moments', 'schrodinger', 'ratios'] as const;
export const MOST_PANELS = 12;
export const PAGE_PRESETS = ['aps', 'aip', 'nature', 'slide'] as const;

export interface ModelPlot {
  kind: 'model';
  source: Source;
  view: (typeof MODEL_VIEWS)[number];
  walls?: 'marked' | 'open' | 'absorbing';
}

export interface DistributionPlot {
  kind: 'distribution';
  sources: Source[];
  approximations?: ApproximationKey[];
  order?: number;
  cumulative?: boolean;
  residuals?: boolean;
  bins?: number;
  /** Dt/L², or t over the mean. */
  timeAxis?: 'plain' | 'diffusive' | 'mean';
}

export interface PathsPlot {
  kind: 'paths';
  source: Source;
  view: 'bundle' | 'trajectory' | 'event';
  event?: number;
  /** Of the optimal path; the mean duration when absent. */
  duration?: number;
}

export interface SweepPlot {
  kind: 'sweep';
  sweeps: number[];
  view: 'curve' | 'map' | 'family';
  quantity: QuantityKey;
  /** The parameter along x, and the one along y of a map. */
  x: string;
  y?: string;
  /** A quantity to put on the x axis in place of the parameter. */
  against?: QuantityKey;
  fixed?: Values;
  /** Fills the marker where the x parameter has this value. */
  mark?: number;
}

export interface DataPlot {
  kind: 'data';
  data: number;
  view: 'values' | 'histogram' | 'profile';
  walls?: [number, number];
  /** The times of a trace to show, unless the panel sets its own. */
  span?: [number, number];
}

export interface FitPlot {
  kind: 'fit';
  fit: number;
  cumulative?: boolean;
  bins?: number;
}

export type Plot = ModelPlot | DistributionPlot | PathsPlot | SweepPlot | DataPlot | FitPlot;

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
  const references = panels.flatMap(({ plot }): Source[] => {
    if (plot.kind === 'distribution') return plot.sources;
    if (plot.kind === 'sweep') return plot.sweeps;
    return [plot.kind === 'data' ? plot.data : plot.kind === 'fit' ? plot.fit : plot.source];
  });
  return [...new Set(references.filter((source) => typeof source === 'number'))];
}
