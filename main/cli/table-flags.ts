/** The flags of every command that reads a user's file. */
import { Option, type Command } from 'commander';
import { numeric } from './flag-kinds.ts';

export interface TableFlags {
  column?: string;
  decimal?: 'point' | 'comma';
  period?: number;
}

export function withTableFlags(command: Command): Command {
  return command
    .option('--column <name|n>', 'the column or channel of values; numbers start at 1')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where a file leaves it open').choices(['point', 'comma']),
    )
    .addOption(numeric('--period <x>', 'the period of a coordinate that wraps'));
}
