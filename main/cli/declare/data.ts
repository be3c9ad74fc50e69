import { Option, type Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { parseDecimal } from '../../../core/sweep/index.ts';
import { numeric, repeatable } from '../flag-kinds.ts';
import { threads, withModelFlags } from '../options.ts';
import { withTableFlags } from '../table-flags.ts';
import { addCommand, addProjectCommand } from './command.ts';

function givenOrFitted(flags: string, description: string): Option {
  const flag = flags.split(' ')[0];
  return new Option(flags, description).argParser((text) =>
    text === 'fit' ? text : parseDecimal(text, `${flag}, unless it is "fit",`),
  );
}

function fittedOrNone(flag: string, description: string): Option {
  return new Option(`${flag} <fit|0>`, description).argParser((text) => {
    if (text === 'fit' || text === '0') return text === 'fit' ? text : 0;
    throw new InputError(`${flag} is "fit" or 0, not "${text}".`);
  });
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
    .addOption(
      givenOrFitted('--noise <sd|fit>', 'the noise’s standard deviation; 0 for no instrument at all (default: fit)'),
    )
    .addOption(
      givenOrFitted('--response <t|fit>', 'the time with which the signal lags; 0 for white noise (default: fit)'),
    )
    .addOption(numeric('--exposure <share>', 'the share of a frame over which the signal is averaged (default: 0)'))
    .optionsGroup('Its effects, which the data choose unless told:')
    .addOption(fittedOrNone('--drift', 'a slow baseline'))
    .addOption(fittedOrNone('--hum', 'narrow lines in the spectrum'))
    .addOption(
      new Option('--noise-shape <shape>', 'whether the noise depends on the position').choices(['constant', 'smooth']),
    )
    .addOption(numeric('--stride <n>', 'fit every nth frame, as a filtered signal needs'))
    .addOption(numeric('--average <n>', 'or the mean of each n'));

  addProjectCommand(
    program,
    'report <id>',
    'the report on a stored result, with its methods; or that result at other walls',
    'report 2 --project work.rhob --from=-3 --to 3',
    () => import('../commands/report.ts'),
  )
    .addOption(numeric('--from <a>', 'another starting wall, with no new fit'))
    .addOption(numeric('--to <b>', 'another far wall'))
    .option('--keep', 'keep the result at those walls in the project');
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
    .addOption(numeric('--noise-far <sd>', 'the noise at the far wall, where --noise is that at the starting one'))
    .addOption(numeric('--tails <degrees>', 'give the noise Student’s law, with this many degrees of freedom'))
    .addOption(numeric('--drift <sd>', 'add a baseline that wanders with this standard deviation'))
    .addOption(repeatable('--hum <f:amplitude>', 'add a line at this frequency; repeat for more'))
    .addOption(numeric('--filter <f>', 'pass it all through a four-pole Bessel filter with this cut-off frequency'))
    .addOption(numeric('--round <step>', 'round the values to this step'))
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
