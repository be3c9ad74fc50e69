/** A value or an error on its way between threads, where an error would lose its class and its field. */
import { InputError } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';

export type Outcome =
  { value: unknown } | { refusal: Pick<InputError, 'problem' | 'field' | 'cure'> } | { failure: string };

/** Throws any error that is a fault of the program's. */
export function outcomeOfError(error: unknown): Outcome {
  if (error instanceof InputError) return { refusal: { problem: error.problem, field: error.field, cure: error.cure } };
  if (error instanceof SystemFailure) return { failure: error.message };
  throw error;
}

export function valueOfOutcome(outcome: Outcome): unknown {
  if ('refusal' in outcome) throw new InputError(outcome.refusal.problem, outcome.refusal.field, outcome.refusal.cure);
  if ('failure' in outcome) throw new SystemFailure(outcome.failure);
  return outcome.value;
}
