import { InputError, messageOf, type Cure } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';

/** The body of every answer that is not a success. */
export interface Refusal {
  error: string;
  field?: string;
  cure?: Cure;
}

export function refusal(status: number, body: Refusal): Response {
  return Response.json(body, { status });
}

export function describeFailure(error: unknown): Refusal {
  if (error instanceof InputError) return { error: error.message, field: error.field, cure: error.cure };
  if (!(error instanceof SystemFailure)) console.error(error);
  return { error: messageOf(error) };
}
