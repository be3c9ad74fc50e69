/** Every kind of analysis. */
import type { Analysis, Finished } from './analysis.ts';
import { FIT } from './fit.ts';
import { INFERENCE } from './inference/analysis.ts';

export const ANALYSES = { fit: FIT, inference: INFERENCE };

export type AnalysisKind = keyof typeof ANALYSES;
export const ANALYSIS_KINDS = Object.keys(ANALYSES) as AnalysisKind[];

type Row<Kind extends AnalysisKind> = (typeof ANALYSES)[Kind];
export type DataOf<Kind extends AnalysisKind> = Parameters<Row<Kind>['run']>[0];
export type SettingsOf<Kind extends AnalysisKind> = Parameters<Row<Kind>['run']>[1];
export type ResultOf<Kind extends AnalysisKind> = Awaited<ReturnType<Row<Kind>['run']>>;
export type PlotOf<Kind extends AnalysisKind> = Row<Kind>['plots'][number];
export type FinishedOf<Kind extends AnalysisKind> = Finished<SettingsOf<Kind>, ResultOf<Kind>>;

export function isAnalysis(kind: string): kind is AnalysisKind {
  return Object.hasOwn(ANALYSES, kind);
}

/** A row, for code that serves every kind. */
export function analysisOf<Kind extends AnalysisKind>(
  kind: Kind,
): Analysis<DataOf<Kind>, SettingsOf<Kind>, ResultOf<Kind>> {
  return ANALYSES[kind] as Analysis<unknown, never, never>;
}
