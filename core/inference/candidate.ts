/** A model under trial, and its free numbers as one vector: the landscape's, the noise, then the instrument's terms. */
import { innovationShare, type Instrument } from './instrument.ts';
import type { Family, Landscape } from './landscape.ts';

export interface Candidate {
  family: Family;
  parameters: number[];
  instrument: Instrument;
  /** The variance of the noise, if it was given. */
  givenNoise?: number;
  /** Whether the instrument's terms were given. */
  givenTerms: boolean;
  /** The white noise's variance is this times the sinh of its free number, and so may pass through 0. */
  varianceUnit: number;
  glitchShare: number;
}

const LARGEST_PARTIAL = 0.999;
const NOISE_STRIDE = 0.7;
const TERM_STRIDE = 0.3;

export function landscapeOf({ family, parameters }: Candidate): Landscape {
  return family.landscape(parameters);
}

export function vectorOf({ parameters, instrument, givenNoise, givenTerms, varianceUnit }: Candidate): number[] {
  const noise = givenNoise === undefined ? [Math.asinh(instrument.variance / varianceUnit)] : [];
  const terms = givenTerms ? [] : instrument.partials.map((partial) => Math.atanh(partial / LARGEST_PARTIAL));
  return [...parameters, ...noise, ...terms];
}

/** How far each number may move in one step of the fit. */
export function stridesOf({ family, instrument, givenNoise, givenTerms }: Candidate): number[] {
  const noise = givenNoise === undefined ? [NOISE_STRIDE] : [];
  return [...family.strides, ...noise, ...(givenTerms ? [] : instrument.partials.map(() => TERM_STRIDE))];
}

export function withVector(candidate: Candidate, vector: number[]): Candidate {
  const { givenNoise, givenTerms, varianceUnit, instrument } = candidate;
  const count = candidate.parameters.length;
  const terms = vector.slice(givenNoise === undefined ? count + 1 : count);
  const partials = givenTerms ? instrument.partials : terms.map((term) => LARGEST_PARTIAL * Math.tanh(term));
  const variance =
    givenNoise === undefined ? varianceUnit * Math.sinh(vector[count]) : givenNoise * innovationShare(partials);
  return { ...candidate, parameters: vector.slice(0, count), instrument: { ...instrument, partials, variance } };
}

/** The change by which derivatives of the model's tables and summaries are taken. No pass over the trace is repeated. */
export const NUDGE = 1e-6;

/** The candidate with each of its numbers nudged in turn. */
export function neighboursOf(candidate: Candidate): Candidate[] {
  const vector = vectorOf(candidate);
  return vector.map((value, index) => withVector(candidate, vector.with(index, value + NUDGE)));
}
