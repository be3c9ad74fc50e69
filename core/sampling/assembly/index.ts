export { advanceBruteForce, startBruteForce } from './brute-force';
export { advanceConditioned, finishConditioned, startConditioned } from './conditioned';
export { BLOCK, EXPONENTIALS, NORMALS, refillExponentials, refillNormals, STATE } from './random';
export {
  DURATIONS,
  FIRST_EXTRA,
  MOST_EVENTS,
  MOST_NODES,
  ROUNDS,
  SECOND_EXTRA,
  steps,
  TABLE,
  TRACE,
  unfinished,
} from './walkers';
