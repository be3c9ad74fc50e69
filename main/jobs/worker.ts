/** The entry of every worker thread. */
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { InputError } from '../../core/errors.ts';
import { inSharedMemory } from './shared-memory.ts';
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

type ReadTrace = Awaited<ReturnType<Tasks['readTrace']>>;

/** A trace goes on from the host to other workers, and would be copied at each step. */
function sharedTrace(read: ReadTrace): ReadTrace {
  return { ...read, trace: inSharedMemory(read.trace) };
}

export default async function runTask({ name, input }: TaskMessage): Promise<TaskReply | ReturnType<typeof move>> {
  try {
    const value = await inThisThread(name, ...(input as never));
    if (name === 'readTrace') return { value: sharedTrace(value as ReadTrace) };
    return name === 'batch' ? movedBatch(value as ReturnType<Tasks['batch']>) : { value };
  } catch (error) {
    if (error instanceof InputError)
      return { refusal: { problem: error.problem, field: error.field, cure: error.cure } };
    throw error;
  }
}
