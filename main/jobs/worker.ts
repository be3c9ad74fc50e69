/** The entry of every worker thread. */
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { InputError } from '../../core/errors.ts';
import { inThisThread, type Tasks } from './tasks/index.ts';

export interface TaskMessage {
  name: keyof Tasks;
  input: unknown[];
}

/** An InputError would lose its class and its field on the way between threads. */
export type TaskReply = { value: unknown } | { refusal: Pick<InputError, 'problem' | 'field' | 'cure'> };

/** Hands a batch's durations over uncopied, since the copying takes processor time from the other workers. */
function movedBatch(value: ReturnType<Tasks['batch']>): ReturnType<typeof move> {
  return move({ [valueSymbol]: { value } satisfies TaskReply, [transferableSymbol]: [value.batch.steps.buffer] });
}

export default async function runTask({ name, input }: TaskMessage): Promise<TaskReply | ReturnType<typeof move>> {
  try {
    const value = await inThisThread(name, ...(input as never));
    return name === 'batch' ? movedBatch(value as ReturnType<Tasks['batch']>) : { value };
  } catch (error) {
    if (error instanceof InputError)
      return { refusal: { problem: error.problem, field: error.field, cure: error.cure } };
    throw error;
  }
}
