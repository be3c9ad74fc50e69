/** The entry of every worker thread. */
import { InputError } from '../../core/errors.ts';
import { inThisThread, type Tasks } from './tasks.ts';

export interface TaskMessage {
  name: keyof Tasks;
  input: unknown[];
}

/** An InputError would lose its class and its field on the way between threads. */
export type TaskReply = { value: unknown } | { refusal: { message: string; field?: string } };

export default async function runTask({ name, input }: TaskMessage): Promise<TaskReply> {
  try {
    return { value: await inThisThread(name, ...(input as never)) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: { message: error.message, field: error.field } };
    throw error;
  }
}
