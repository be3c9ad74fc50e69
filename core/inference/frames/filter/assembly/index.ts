export { score, smooth } from './backward';
export { filter, glitches, logLikelihood, rank, reset, restarts } from './forward';
export {
  BETAS,
  COUNTS,
  flat,
  HISTORY,
  INTO,
  JACOBIAN,
  LAGS,
  nodes,
  OCCUPANCY,
  OUT_OF,
  OUTPUT,
  parameters,
  periodNodes,
  POSITIONS,
  reach,
  RECORDS,
  ROWS,
  START,
  VALUES,
} from './state';
