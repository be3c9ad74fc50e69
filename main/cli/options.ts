/** The flags that several commands share. */
import { Option, type Command } from 'commander';
import { METHODS, type RunSettings } from '../../core/sampling/settings.ts';
import { numeric, repeatable } from './flag-kinds.ts';
import { withTableFlags, type TableFlags } from './table-flags.ts';

export interface Output {
  json?: boolean;
}

export interface ModelFlags extends TableFlags {
  potential?: string;
  profile?: string;
  model?: string;
  set?: string[];
  from?: string;
  to?: string;
  xColumn?: string;
  smooth?: number;
  diffusion?: string;
  diffusionProfile?: string;
  diffusionUnit?: string;
  energyUnit?: string;
  temperature?: number;
  lengthUnit?: string;
  timeUnit?: string;
}

export interface RunFlags extends Partial<RunSettings> {
  threads?: number;
  project?: string;
}

export function withModelFlags(command: Command): Command {
  command
    .optionsGroup('Model:')
    .option(
      '--potential <formula>',
      'U(x), or a preset: free, linear, parabola, double-well, tilted-well, cusp, rough-well, intermediate',
    )
    .addOption(new Option('--profile <file>', 'or a table of x and U').conflicts('potential'))
    .addOption(
      new Option('--model <file:id>', 'or the model of an item in a project').conflicts(['potential', 'profile']),
    )
    .addOption(repeatable('--set <name=value>', 'a parameter; repeat for more'))
    .option('--from <a>', 'the starting wall; may use parameters, as in --from=-W')
    .option('--to <b>', 'the far wall')
    .option('--diffusion <formula>', 'D, which may use x (default: 1)')
    .addOption(new Option('--diffusion-profile <file>', 'or a table of x and D').conflicts('diffusion'))
    .option('--diffusion-unit <unit>', 'the unit of D, such as cm^2/s, if not the model’s')
    .option('--energy-unit <unit>', 'kT, kJ/mol, kcal/mol, pN*nm or eV')
    .addOption(numeric('--temperature <K>', 'in kelvin'))
    .option('--length-unit <unit>', 'm, cm, mm, um, nm, angstrom, pm, rad or deg')
    .option('--time-unit <unit>', 's, ms, us, ns, ps or fs')
    .option('--x-column <name|n>', 'the profile’s column of x')
    .addOption(numeric('--smooth <width>', 'smooth the profile with a Gaussian of this width'));
  return withTableFlags(command).optionsGroup('Options:');
}

export function withRunFlags(command: Command): Command {
  return withModelFlags(command)
    .addOption(new Option('--method <name>', 'the sampler (default: conditioned)').choices(METHODS))
    .addOption(numeric('--events <n>', 'how many (default: 100000; 10000 for brute force)'))
    .addOption(numeric('--dt <x>', 'the time step (default: from the model’s stiffness)'))
    .addOption(
      new Option('--walls <kind>', 'whether the paper’s samplers allow for crossings between steps').choices([
        'corrected',
        'plain',
      ]),
    )
    .addOption(numeric('--max-duration <t>', 'Metropolis only: sample just the events shorter than this'))
    .addOption(numeric('--seed <n>', 'the same seed gives the same durations'))
    .addOption(threads())
    .option('--project <file>', 'the .rhob file to keep it in, made if need be');
}

export function threads(): Option {
  return numeric('--threads <n>', 'worker threads (default: one a core)');
}
