import { Option, type Command } from 'commander';
import { parseDecimal } from '../../../core/sweep/index.ts';
import { numeric, repeatable } from '../flag-kinds.ts';
import { threads, withModelFlags } from '../options.ts';
import { withTableFlags } from '../table-flags.ts';
import { addCommand } from './command.ts';

function givenOrFitted(flags: string, description: string): Option {
  const flag = flags.split(' ')[0];
  return new Option(flags, description).argParser((text) =>
    text === 'fit' ? text : parseDecimal(text, `${flag}, unless it is "fit",`),
  );
}

function declareInfer(program: Command): void {
  withTableFlags(
    addCommand(
      program,
      'infer <file>',
      'the landscape and the true durations from a noisy trace',
      'infer trace.csv --from=-4 --to 4 --project work.rhob',
      () => import('../commands/infer.ts'),
    ),
  )
    .addOption(numeric('--from <a>', 'one wall (default: a well beside the main barrier)'))
    .addOption(numeric('--to <b>', 'the other'))
    .addOption(numeric('--frame-time <x>', 'the time between frames (default: from the file)'))
    .addOption(numeric('--start <t>', 'use the trace from this time after its first frame'))
    .addOption(numeric('--end <t>', 'and up to this one'))
    .option('--length-unit <unit>', 'the trace’s, if the file names none')
    .option('--time-unit <unit>', 'likewise')
    .option('--profile-out <file>', 'write U and D with their bands, for --profile and --diffusion-profile')
    .option('--project <file>', 'keep the trace and the result in this project')
    .addOption(threads())
    .optionsGroup('The landscape, which is free-form unless told:')
    .addOption(
      new Option('--diffusion-shape <shape>', 'of a free-form model (default: constant)').choices([
        'constant',
        'smooth',
      ]),
    )
    .option('--potential <formula>', 'U(x), or a preset')
    .addOption(new Option('--model <file:id>', 'or the model of an item in a project').conflicts('potential'))
    .option('--free <names>', 'D and the formula’s parameters, with commas between (default: D)')
    .addOption(repeatable('--set <name=value>', 'a parameter, or where a free one starts; repeat for more'))
    .option('--diffusion <formula>', 'D, which may use x')
    .option('--energy-unit <unit>', 'the formula’s (default: kT)')
    .addOption(numeric('--temperature <K>', 'in kelvin'))
    .optionsGroup('The instrument:')
    .addOption(givenOrFitted('--noise <sd|fit>', 'the noise’s standard deviation (default: fit)'))
    .addOption(
      givenOrFitted('--response <t|fit>', 'the time with which the signal lags; 0 for white noise (default: fit)'),
    )
    .addOption(numeric('--exposure <share>', 'the share of a frame over which the signal is averaged (default: 0)'));
}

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

  declareInfer(program);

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
