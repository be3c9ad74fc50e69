/** The intervals that are reported: the chosen rung's, widened by what the data leave open about the model. */
import { estimatesOf, type Estimates, type Frame } from './estimates.ts';
import { MOST_TERMS } from './instrument.ts';
import type { Ladder, Rung } from './ladder.ts';
import type { Estimate } from './types.ts';
import { spanning, type Interval } from './uncertainty.ts';

/** A rung whose criterion is within this of the best has odds of at least 1 in 20. */
const PLAUSIBLE = 6;

/** The rungs that the data do not rule out beside the chosen one. */
function rivalsOf({ rungs, chosen }: Ladder): Rung[] {
  const terms = ({ fit }: Rung): number => fit.candidate.instrument.partials.length;
  // If the top rung wins, the ladder may not have levelled off, and its last step shows how much that could matter.
  const lastStep = (rung: Rung): boolean => terms(chosen) === MOST_TERMS && terms(rung) === MOST_TERMS - 1;
  return rungs.filter(
    (rung) => rung !== chosen && rung.fit.converged && (rung.bic < chosen.bic + PLAUSIBLE || lastStep(rung)),
  );
}

export class Intervals {
  readonly #estimates = new Map<Rung, Estimates>();
  readonly #ladder: Ladder;
  readonly #frame: Frame;
  readonly rivals: Rung[];

  constructor(ladder: Ladder, frame: Frame, instrumentGiven: boolean) {
    this.#ladder = ladder;
    this.#frame = frame;
    this.rivals = instrumentGiven ? [] : rivalsOf(ladder);
  }

  /** What one rung says by itself. */
  of(rung: Rung): Estimates {
    const estimates = this.#estimates.get(rung) ?? estimatesOf(rung, this.#frame);
    this.#estimates.set(rung, estimates);
    return estimates;
  }

  /** The chosen rung's value, with an interval that spans the rivals' and that of the fit with less smoothing. */
  spanned(quantity: (estimates: Estimates) => Interval | undefined): Interval {
    const { chosen, sharper } = this.#ladder;
    const rungs = [chosen, ...this.rivals, ...(sharper ? [sharper] : [])];
    return spanning(rungs.flatMap((rung) => quantity(this.of(rung)) ?? []));
  }

  /** The same, with no bound on a side to which less smoothing takes the value out of its interval: it could go on. */
  estimate(quantity: (estimates: Estimates) => Interval | undefined): Estimate {
    const { chosen, sharper } = this.#ladder;
    const { value, low, high } = this.spanned(quantity);
    const own = quantity(this.of(chosen));
    const moved = sharper && quantity(this.of(sharper));
    if (!own || !moved) return { value, low, high };
    return { value, low: moved.value < own.low ? null : low, high: moved.value > own.high ? null : high };
  }
}

export function unbounded({ value }: Estimate): Estimate {
  return { value, low: null, high: null };
}
