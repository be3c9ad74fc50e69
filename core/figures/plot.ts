/** What one panel shows, by reference to a project's items. */
import type { ModelSpec, Values } from '../model/index.ts';
import type { QuantityKey } from '../sweep/index.ts';
import type { ApproximationKey } from '../theory/index.ts';

/** A model or a run in the project, or a model that is being edited. */
export type Source = number | ModelSpec;

export const MODEL_VIEWS = ['energy', 'surface', 'diffusion', 'splitting', 'moments', 'schrodinger', 'ratios'] as const;

export interface ModelPlot {
  kind: 'model';
  source: Source;
  view: (typeof MODEL_VIEWS)[number];
  walls?: 'marked' | 'open' | 'absorbing';
  /** U in the unit that the model was given in, not in kT. */
  ownEnergyUnit?: boolean;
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

export const DATA_VIEWS = ['values', 'histogram', 'profile', 'spectrum'] as const;

export interface DataPlot {
  kind: 'data';
  data: number;
  view: (typeof DATA_VIEWS)[number];
  walls?: [number, number];
  /** The times of a trace to show, unless the panel sets its own. */
  span?: [number, number];
  /** The times that the histogram, the profile and the spectrum are made of. The plot of the frames shades them. */
  stretch?: [number, number];
  /** Adds a running mean over this many frames. */
  smoothing?: number;
}

export interface FitPlot {
  kind: 'fit';
  fit: number;
  cumulative?: boolean;
  bins?: number;
}

export interface AnalysisPlot {
  kind: 'analysis';
  analysis: number;
  /** One of the plots that its row in the table of analyses names. */
  view: string;
  bins?: number;
  /** Which stretch of a trace to show, from 0, unless the panel sets its own times. */
  stretch?: number;
  /** Walls to use in place of those that the analysis was made with. */
  walls?: [number, number];
}

export type Plot = ModelPlot | DistributionPlot | PathsPlot | SweepPlot | DataPlot | FitPlot | AnalysisPlot;

/** The project's items that a plot draws on. */
export function itemsInPlot(plot: Plot): number[] {
  return sourcesOf(plot).filter((source) => typeof source === 'number');
}

export function sourcesOf(plot: Plot): Source[] {
  switch (plot.kind) {
    case 'distribution':
      return plot.sources;
    case 'sweep':
      return plot.sweeps;
    case 'data':
      return [plot.data];
    case 'fit':
      return [plot.fit];
    case 'analysis':
      return [plot.analysis];
    default:
      return [plot.source];
  }
}
