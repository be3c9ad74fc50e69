import type { Command } from 'commander';
import { numeric } from '../flag-kinds.ts';
import { withModelFlags } from '../options.ts';
import { withTableFlags } from '../table-flags.ts';
import { addCommand } from './command.ts';

export function declareDataCommands(program: Command): void {
  withModelFlags(
    addCommand(
      program,
      'trace',
      'write a simulated trajectory, to try an analysis on',
      'trace --potential double-well --set H=3 --frame-time 0.017 --out trace.csv',
      () => import('../commands/trace.ts'),
    ),
  )
    .addOption(numeric('--frame-time <x>', 'the time between frames').makeOptionMandatory())
    .addOption(numeric('--frames <n>', 'how many').default(1_000_000))
    .addOption(numeric('--seed <n>', 'the same seed gives the same trajectory').default(1))
    .addOption(numeric('--noise <sd>', 'add noise with this standard deviation'))
    .addOption(numeric('--response <t>', 'let the signal and the noise lag with this time constant, as a bead does'))
    .addOption(numeric('--exposure <share>', 'average the signal over this share of each frame'))
    .requiredOption('--out <file>', 'a CSV file of time and position');

  withTableFlags(
    addCommand(
      program,
      'events <file>',
      'find the transitions in a trajectory',
      'events COLVAR --from=-1 --to 1 --durations durations.txt',
      () => import('../commands/events.ts'),
    ),
  )
    .addOption(numeric('--from <a>', 'one wall').makeOptionMandatory())
    .addOption(numeric('--to <b>', 'the other').makeOptionMandatory())
    .addOption(numeric('--frame-time <x>', 'the time between frames (default: from the file)'))
    .option('--durations <file>', 'write one duration a line, under a header that rhob fit reads')
    .option('--project <file>', 'keep the trace and its walls in this project');

  withModelFlags(
    addCommand(
      program,
      'fit <file>',
      'fit the exact density to measured durations',
      'fit durations.txt --potential double-well --free D,H',
      () => import('../commands/fit.ts'),
    ),
  )
    .requiredOption(
      '--free <names>',
      'with commas between: D, parameters, from, to, temperature, diffusionY, memoryShare, memoryTime. The model’s values are the start',
    )
    .addOption(numeric('--dead-time <t>', 'shorter events could not be seen'))
    .addOption(numeric('--frame-time <x>', 'correct for durations counted in frames of this length'))
    .option('--durations-column <name|n>', 'the column of durations, where --column names the profile’s')
    .option('--project <file>', 'keep the fit in this project');
}
