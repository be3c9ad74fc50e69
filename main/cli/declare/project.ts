import type { Command } from 'commander';
import { numeric } from '../flag-kinds.ts';
import { threads } from '../options.ts';
import { addCommand, addProjectCommand } from './command.ts';

export function declareProjectCommands(program: Command): void {
  addCommand(
    program,
    'serve [project]',
    'serve the window to a browser on this machine',
    'serve work.rhob --port 8123',
    () => import('../commands/serve.ts'),
  )
    .addOption(numeric('--port <n>', 'the port on 127.0.0.1 (default: any free one)'))
    .option('--no-open', 'do not start a browser');

  addProjectCommand(
    program,
    'list',
    'what a project holds',
    'list --project work.rhob',
    () => import('../commands/list.ts'),
  );
  addProjectCommand(
    program,
    'resume',
    'finish a project’s interrupted runs and sweeps',
    'resume --project work.rhob',
    () => import('../commands/resume.ts'),
  ).addOption(threads());
  addProjectCommand(
    program,
    'merge <shards...>',
    'gather shard files, or folders of them, into a project',
    'merge shard-*.rhob --project work.rhob',
    () => import('../commands/merge.ts'),
  );
}
