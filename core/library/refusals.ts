/** Refusals in the library's words, which name keys and functions where the command line names flags. */
import { InputError, type Cure } from '../errors.ts';
import { isRecord } from '../model/index.ts';

function howToWrite({ command, setting, value }: Cure): string {
  if (command) return `${command}()`;
  if (setting === 'set') return 'in parameters';
  return [setting, value].filter(Boolean).join(': ');
}

export function reworded(error: unknown): unknown {
  if (error instanceof InputError && error.cure && howToWrite(error.cure))
    error.message = `${error.problem} ${error.cure.action} (${howToWrite(error.cure)}).`;
  return error;
}

/** A misspelt key would otherwise be passed over, and give the answer to another question. */
export function requireKeys(given: unknown, known: string[], what: string): void {
  if (!isRecord(given)) throw new InputError(`${what} must be an object.`);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown)
    throw new InputError(`${what} cannot have the key "${unknown}". The keys are ${known.join(', ')}.`, unknown);
}

export function requireChoice(value: unknown, choices: readonly string[], key: string): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw new InputError(`${key} must be one of ${choices.join(', ')}, not "${String(value)}".`, key);
}

export function requireNumbers(given: object, keys: string[]): void {
  for (const [key, value] of Object.entries(given)) {
    if (keys.includes(key) && value !== undefined && typeof value !== 'number')
      throw new InputError(`${key} must be a number.`, key);
  }
}
