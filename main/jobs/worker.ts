/** The entry of every worker thread. */
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { outcomeOfError, type Outcome } from './outcome.ts';
import type { TaskMessage } from './pool.ts';
import { inSharedMemory } from './shared-memory.ts';
import { inThisThread, type Tasks } from './tasks/index.ts';

/** Hands a batch's durations over uncopied, since the copying takes processor time from the other workers. */
function movedBatch(value: ReturnType<Tasks['batch']>): ReturnType<typeof move> {
  return move({ [valueSymbol]: { value } satisfies Outcome, [transferableSymbol]: [value.batch.steps.buffer] });
}

type ReadTrace = Awaited<ReturnType<Tasks['readTrace']>>;

/** A trace goes on from the host to other workers, and would be copied at each step. */
function sharedTrace(read: ReadTrace): ReadTrace {
  return { ...read, trace: inSharedMemory(read.trace) };
}

export default async function runTask({ name, input }: TaskMessage<Tasks>): Promise<Outcome | ReturnType<typeof move>> {
  try {
    const value = await inThisThread(name, ...(input as never));
    if (name === 'readTrace') return { value: sharedTrace(value as ReadTrace) };
    return name === 'batch' ? movedBatch(value as ReturnType<Tasks['batch']>) : { value };
  } catch (error) {
    return outcomeOfError(error);
  }
}
