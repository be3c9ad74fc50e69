/** Failures in the command line's words. */
import { InputError, messageOf, type Cure } from '../../core/errors.ts';
import { flagOf } from '../workbench/command.ts';

function howToType({ command, setting, value }: Cure): string {
  const flag =
    setting && (value?.startsWith('-') ? `${flagOf(setting)}=${value}` : `${flagOf(setting)} ${value ?? ''}`);
  return [command && `rhob ${command}`, flag].filter(Boolean).join(' ').trim();
}

/** The message, with the flag or the command that mends the fault. */
export function commandLineMessage(error: unknown): string {
  if (!(error instanceof InputError && error.cure && howToType(error.cure))) return messageOf(error);
  return `${error.problem} ${error.cure.action} (${howToType(error.cure)}).`;
}
