/** How each instrument model of the ladder starts from a simpler one. */
import { landscapeOf, vectorOf, withVector, type Candidate } from './candidate.ts';
import { scalesOf } from './grid.ts';
import { gainOf, innovationShare, type Instrument } from './instrument.ts';

/** Below this many steps the grid cannot follow noise that is coloured by itself. */
const LEAST_OWN_NOISE = 0.35;

function stepOf(candidate: Candidate): number {
  return scalesOf(landscapeOf(candidate), candidate.family.range).step;
}

function withInstrument(candidate: Candidate, instrument: Instrument, givenTerms = false): Candidate {
  const changed = { ...candidate, instrument, givenTerms };
  // That keeps a given noise as it was given.
  return withVector(changed, vectorOf(changed));
}

export function withAnotherTerm(candidate: Candidate): Candidate {
  return withInstrument(candidate, { ...candidate.instrument, partials: [...candidate.instrument.partials, 0] });
}

/** The candidate with a lag of this coefficient, and the noise that leaves each frame as predictable as it was. */
export function withLag(candidate: Candidate, coefficient: number, given = false): Candidate {
  const step = stepOf(candidate);
  const seen = gainOf(candidate.instrument) * step;
  const surprise = Math.sqrt(Math.max(0, candidate.instrument.variance + seen ** 2 / 4)) + seen / 2;
  const lagged = (1 - coefficient) * step;
  const variance = Math.max(0, (surprise - lagged / 2) ** 2 - lagged ** 2 / 12);
  return withInstrument(candidate, { partials: [coefficient], variance, lags: true }, given);
}

/** A bead and a well can swap their time constants, so a lag is also tried from about three times as long. */
export function withLongerLag(candidate: Candidate): Candidate {
  return withLag(candidate, (2 + candidate.instrument.partials[0]) / 3);
}

/** What a lagging candidate's white noise would be without the lag, which adds a·step² to it. */
function ownVariance(candidate: Candidate): number {
  const { partials, variance } = candidate.instrument;
  return variance - (partials[0] ?? 0) * stepOf(candidate) ** 2;
}

function leastOwnVariance(candidate: Candidate): number {
  return (LEAST_OWN_NOISE * stepOf(candidate)) ** 2 * innovationShare(candidate.instrument.partials);
}

export function hasOwnNoise(candidate: Candidate): boolean {
  return ownVariance(candidate) > leastOwnVariance(candidate);
}

export function withOwnColour(candidate: Candidate): Candidate {
  const variance = Math.max(leastOwnVariance(candidate), ownVariance(candidate));
  return withInstrument(candidate, { ...candidate.instrument, variance, lags: false });
}
