/** What a kind of evidence must do to be fitted. A problem is a list of recordings, whose scores add. */
import type { Quadratic } from '../../numerics/index.ts';
import type { Candidate, Range } from '../landscape/landscape.ts';

/** Errors that trust no model come from the scatter between this many consecutive parts of the data. */
export const PARTS = 16;

export interface Score extends Quadratic {
  observations: number;
  /** The gradient from each of the PARTS. */
  parts: number[][];
  /** Where x goes, by this model. */
  visited: Range;
}

/** A recording with its discretisation fixed, so that ln L is smooth while a fit climbs. */
export interface Stage<Own extends Score> {
  /** The finest structure of U that the recording shows. */
  resolution: number;
  score(candidate: Candidate): Promise<Own>;
  /** How far a candidate has moved from the one that the stage suits. Up to 1 it makes no difference. */
  staleness(candidate: Candidate): number;
  /** The cost of a score, in ordinary ones. Infinity where a climb has gone on into ground that only gets dearer. */
  cost(reached: Candidate, score: Own): number;
  /** The range over which the landscape is needed. */
  rangeFor(reached: Candidate, score: Own): Range;
  /** Sets anew what no gradient moves. Gives the same candidate if that is as it was. */
  revise(reached: Candidate, score: Own, hasPeaked: boolean): Candidate;
}

/** It scores the shared U with its own bias added, such as the work of a force. */
export interface Recording<Own extends Score> {
  stageFor(candidate: Candidate): Stage<Own>;
}

export interface Problem<Own extends Score> {
  recordings: Recording<Own>[];
  /** For a rough fit: the gain in 2 ln L that is not worth another pass. */
  tolerance?: number;
  /** For a first look: the passes after which the fit ends, wherever it is. */
  passes?: number;
  /** Above 1, U may have structure that much finer than the recordings resolve. */
  sharpness?: number;
}
