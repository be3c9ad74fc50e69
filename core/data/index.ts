/** Tables, traces and the events in them. */
export { boltzmannInversion, occupancy } from './boltzmann.ts';
export { namesTime } from './clock.ts';
export { analyseEvents, findEvents, type EventReport, type TraceEvent } from './events.ts';
export type { Noise } from './noise.ts';
export { smoothed, smoothingWidth } from './smoothing.ts';
export { powerSpectrum, type PowerSpectrum } from './spectrum.ts';
export { unitSymbolIn } from './stated-unit.ts';
export { stretchOf, type Stretch } from './stretch.ts';
export {
  emptyTable,
  fullName,
  keptColumns,
  POSITION,
  SAMPLE_ROWS,
  tooManyRows,
  type Axis,
  type Column,
  type DecimalMark,
  type Heading,
  type ReadOptions,
  type Table,
} from './table.ts';
export { readTable } from './text/read-table.ts';
export { durationColumns, durationsText, inTimeUnit, toDurations, type MeasuredDurations } from './to-durations.ts';
export { profileColumns, toProfile, type ImportedProfile, type ProfileChoice } from './to-profile.ts';
export { toSurface, type ImportedSurface, type SurfaceChoice } from './to-surface.ts';
export { calibrationOf, toTrace, traceColumns, type Calibration, type Trace, type TraceChoice } from './to-trace.ts';
export { proposeTraceWalls } from './trace-walls.ts';
export { isSurface, quantityOf } from './wrong-kind.ts';
