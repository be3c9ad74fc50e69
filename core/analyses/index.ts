/** The table of analyses. */
export type {
  AnalysisHost,
  DataUnits,
  Finding,
  Finished,
  Report,
  ReportFact,
  ReportSection,
  ReportTable,
  Trust,
} from './analysis.ts';
export { FIT, type FitRequest } from './fit.ts';
export { INFERENCE } from './inference/analysis.ts';
export type { InferenceRequest } from './inference/report.ts';
export { profileText } from './landscape/profile-text.ts';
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
export { checkFacts, diffusionUnitOf, headed, noiseFacts, withUnit } from './wording.ts';
