/** The flags that several commands share. */
import { Option, type Command } from 'commander';
import { METHODS, WALL_RULES, type RunSettings } from '../../core/sampling/index.ts';
import { numeric } from './flag-kinds.ts';
import { withModelFlags } from './model-flags.ts';

export interface Output {
  json?: boolean;
}

export { withModelFlags, type ModelFlags } from './model-flags.ts';

export interface RunFlags extends Partial<RunSettings> {
  threads?: number;
  project?: string;
}

export function withRunFlags(command: Command): Command {
  return withModelFlags(command)
    .addOption(
      new Option(
        '--method <name>',
        'the sampler (default: conditioned; shooting with two coordinates, memory or inertia)',
      ).choices(METHODS),
    )
    .addOption(numeric('--events <n>', 'how many (default: 100000; 10000 for brute force)'))
    .addOption(numeric('--dt <x>', 'the time step (default: from the model’s stiffness)'))
    .addOption(
      new Option('--walls <kind>', 'whether the paper’s samplers allow for crossings between steps').choices(
        WALL_RULES,
      ),
    )
    .addOption(numeric('--max-duration <t>', 'Metropolis only: sample just the events shorter than this'))
    .addOption(numeric('--seed <n>', 'the same seed gives the same durations'))
    .addOption(threads())
    .option('--project <file>', 'the .rhob file to keep it in, made if need be');
}

export function threads(): Option {
  return numeric('--threads <n>', 'worker threads (default: one a core)');
}
