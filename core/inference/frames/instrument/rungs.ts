/** How each instrument model of the ladder starts from a simpler one. */
import { withBlocks } from '../../fitting/blocks.ts';
import type { Candidate } from '../../landscape/landscape.ts';
import { innovationShare } from './instrument.ts';
import { calibrationOf, colour, instrumentOf, stepOf, withVariance } from './parts.ts';

/** Below this many steps the grid cannot follow noise that is coloured by itself: it is half the grid's spacing. */
const LEAST_OWN_NOISE = 0.35;

export function withAnotherTerm(candidate: Candidate): Candidate {
  return withBlocks(candidate, { colour: colour([...calibrationOf(candidate).partials, 0], true) });
}

/** The candidate with a lag of this coefficient, and the noise that leaves each frame as predictable as it was. */
function withLag(candidate: Candidate, coefficient: number): Candidate {
  const step = stepOf(candidate);
  const seen = instrumentOf(candidate).gain * step;
  const surprise = Math.sqrt(Math.max(0, calibrationOf(candidate).variance + seen ** 2 / 4)) + seen / 2;
  const lagged = (1 - coefficient) * step;
  const variance = Math.max(0, (surprise - lagged / 2) ** 2 - lagged ** 2 / 12);
  return withVariance(withBlocks(candidate, { colour: colour([coefficient], true) }), variance);
}

/** `response` is in frames. */
export function withGivenLag(candidate: Candidate, response: number): Candidate {
  const lagging = withLag(candidate, Math.exp(-1 / response));
  return withBlocks(lagging, { colour: { ...lagging.blocks.colour, held: true } });
}

/** A bead and a well can swap their time constants, so a lag is also tried from about three times as long. */
export function withLongerLag(candidate: Candidate): Candidate {
  return withLag(candidate, (2 + calibrationOf(candidate).partials[0]) / 3);
}

/** What a lagging candidate's white noise would be without the lag, which adds a·step² to it, and the least it may be. */
function ownVariance(candidate: Candidate): { own: number; least: number } {
  const { partials, variance } = calibrationOf(candidate);
  const squaredStep = stepOf(candidate) ** 2;
  const least = LEAST_OWN_NOISE ** 2 * squaredStep * innovationShare(partials);
  return { own: variance - (partials[0] ?? 0) * squaredStep, least };
}

export function hasOwnNoise(candidate: Candidate): boolean {
  const { own, least } = ownVariance(candidate);
  return own > least;
}

export function withOwnColour(candidate: Candidate): Candidate {
  const { own, least } = ownVariance(candidate);
  const coloured = withBlocks(candidate, { colour: colour(calibrationOf(candidate).partials, false) });
  return withVariance(coloured, Math.max(own, least));
}
