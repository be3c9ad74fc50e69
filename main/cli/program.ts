import { Command } from 'commander';
import { VERSION } from '../installation.ts';
import { lazily } from './declare/command.ts';
import { declareDataCommands } from './declare/data.ts';
import { declareFigureCommands } from './declare/figures.ts';
import { declareModelCommands } from './declare/models.ts';
import { declareProjectCommands } from './declare/project.ts';

export function createProgram(): Command {
  const program = new Command('rhob')
    .description('The distribution of barrier-crossing durations in Langevin dynamics.')
    .version(VERSION)
    .exitOverride()
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage and an example.')
    .argument('[project]', 'open the window on this project, or on the last one')
    .addHelpText('after', '\nExample:\n  rhob theory --potential double-well --set H=10')
    .action(lazily(() => import('./commands/window.ts')));
  declareModelCommands(program);
  declareDataCommands(program);
  declareFigureCommands(program);
  declareProjectCommands(program);
  return program;
}
