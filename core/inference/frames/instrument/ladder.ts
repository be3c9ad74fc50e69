/** The ladder of instrument models. Each rung starts from the fit of one below it. */
import { errorOf } from '../../../numerics/index.ts';
import { LIMIT_95 } from '../../../statistics/index.ts';
import type { Fit } from '../../fitting/fit.ts';
import { byCurvature } from '../../fitting/uncertainty.ts';
import type { Candidate } from '../../landscape/landscape.ts';
import { hasOwnNoise, withAnotherTerm, withGivenLag, withLongerLag, withOwnColour } from './rungs.ts';

export interface Step {
  name: string;
  /** The rung to start from. The first is called "white noise" here, whatever its name in a result. */
  below: string;
  /** `response` is the given one in frames, or 0. */
  start(below: Candidate, response: number): Candidate;
  /** Whether to try it. Unless told, wherever the rung below has converged. */
  applies?(below: Fit, all: Fit[], response: number): boolean;
  /** A second start, from its own fit. */
  again?(own: Candidate): Candidate;
  /** It is chosen only if its criterion is this much better than the others'. */
  handicap?: number;
  /** Whether its fit is only the rung below on another grid. Whatever it gains comes from that, and does not count. */
  isIdle?(own: Fit): boolean;
}

export const BOTTOM = 'white noise';
export const AS_GIVEN = 'lag, as given';

/** Whether the one term is far enough from zero to pay its charge in the criterion. */
function isColoured(fit: Fit): boolean {
  const term = ({ blocks }: Candidate): number => blocks.colour.values[0];
  const standardErrors = (LIMIT_95 * term(fit.candidate)) / errorOf(byCurvature(fit), term);
  return standardErrors ** 2 > Math.log(fit.total.observations);
}

export const LADDER: Step[] = [
  { name: 'lag', below: BOTTOM, start: withAnotherTerm, again: withLongerLag, applies: () => true },
  { name: AS_GIVEN, below: 'lag', start: withGivenLag, applies: (_below, _all, response) => response > 0 },
  {
    name: 'coloured noise, no lag',
    below: 'lag',
    start: withOwnColour,
    applies: (below, all) => below.converged && [all[0], below].some(({ candidate }) => hasOwnNoise(candidate)),
    // It often fits as well as a lag, which is the commoner cause. This is odds of 7 to 1.
    handicap: 4,
    isIdle: (own) => !isColoured(own),
  },
  { name: 'coloured noise, 2 terms', below: 'lag', start: withAnotherTerm },
  { name: 'coloured noise, 3 terms', below: 'coloured noise, 2 terms', start: withAnotherTerm },
  { name: 'coloured noise, 4 terms', below: 'coloured noise, 3 terms', start: withAnotherTerm },
];
