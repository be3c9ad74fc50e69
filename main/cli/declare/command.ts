/** What every command has: --json, an example, and code that is loaded only when it runs. */
import type { Command } from 'commander';

type Loader = () => Promise<{ default: (...input: never[]) => Promise<void> }>;

export function lazily(load: Loader): (...input: unknown[]) => Promise<void> {
  return async (...input) => (await load()).default(...(input as never[]));
}

export function addCommand(
  program: Command,
  usage: string,
  description: string,
  example: string,
  load: Loader,
): Command {
  return program
    .command(usage)
    .description(description)
    .option('--json', 'print one JSON object')
    .addHelpText('after', `\nExample:\n  rhob ${example}`)
    .action(lazily(load));
}

export function addProjectCommand(...input: Parameters<typeof addCommand>): Command {
  return addCommand(...input).requiredOption('--project <file>', 'the .rhob file');
}
