/** The `rhob` command. Exit 0 is success, 2 is bad input, 1 is a failure of the machine, and 130 is Ctrl-C. */
import { CommanderError } from 'commander';
import { InputError } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';
import { Stopped } from '../jobs/queue.ts';
import { commandLineMessage } from './messages.ts';
import { createProgram } from './program.ts';

function report(error: unknown): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  if (process.argv.includes('--json')) console.log(JSON.stringify({ error: commandLineMessage(error) }));
  if (error instanceof CommanderError) return 2;
  const expected = error instanceof InputError || error instanceof SystemFailure || error instanceof Stopped;
  console.error(expected ? `rhob: ${commandLineMessage(error)}` : error);
  return error instanceof InputError ? 2 : error instanceof Stopped ? 130 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
createProgram()
  // Left to itself, commander would misread the arguments under Electron's Node.
  .parseAsync(process.argv)
  .catch((error: unknown) => (process.exitCode = report(error)));
