/** The table of analyses. */
export type { AnalysisHost, DataUnits, Finding, Report, ReportFact, ReportSection, ReportTable } from './analysis.ts';
export { FIT, type FitRequest } from './fit.ts';
export { INFERENCE, profileText, type InferenceRequest } from './inference.ts';
export { modelBetween, placePreset, wallsInUnitOf, type StartingModel } from './starting-model.ts';
export {
  ANALYSIS_KINDS,
  analysisOf,
  isAnalysis,
  type AnalysisKind,
  type DataOf,
  type FinishedOf,
  type PlotOf,
  type ResultOf,
  type SettingsOf,
} from './table.ts';
export { checkFacts, diffusionUnitOf, noiseFacts, withUnit } from './wording.ts';
