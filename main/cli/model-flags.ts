/** The flags that make a model: one for each of its fields, and those that name files. */
import { Option, type Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { FIELD_ENTRIES, PRESETS, type Field, type ModelSpec } from '../../core/model/index.ts';
import { parseDecimal } from '../../core/sweep/index.ts';
import { flagOf } from '../workbench/command.ts';
import { numeric, repeatable } from './flag-kinds.ts';
import { withTableFlags, type TableFlags } from './table-flags.ts';

export interface ModelFlags extends TableFlags, Partial<Omit<ModelSpec, 'potential' | 'diffusion' | 'surface'>> {
  potential?: string;
  diffusion?: string;
  set?: string[];
  /** Files. */
  profile?: string;
  surface?: string;
  diffusionProfile?: string;
  model?: string;
  xColumn?: string;
  yColumn?: string;
  periodY?: number;
  smooth?: number;
}

function parsePair(text: string, flag: string, form: string): [number, number] {
  const parts = text.split(':');
  if (parts.length !== 2) throw new InputError(`${flag} takes two numbers, as ${form.toUpperCase()}, not "${text}".`);
  return [parseDecimal(parts[0], `Each part of ${flag}`), parseDecimal(parts[1], `Each part of ${flag}`)];
}

function optionOf(flag: string, kind: Field['kind'], { value, help }: NonNullable<Field['flag']>): Option {
  const usage = `${flag} <${value}>`;
  if (kind === 'number') return numeric(usage, help);
  const option = new Option(usage, help);
  if (kind === 'range') return option.argParser((text) => parsePair(text, flag, value));
  if (kind === 'modes')
    return option.argParser((text, earlier: number[][] = []) => [...earlier, parsePair(text, flag, value)]);
  return option;
}

export function withModelFlags(command: Command): Command {
  command.optionsGroup('Model:');
  for (const [name, { kind, flag }] of FIELD_ENTRIES) {
    if (flag) command.addOption(optionOf(flagOf(name), kind, flag));
  }
  command
    .addOption(repeatable('--set <name=value>', 'a parameter; repeat for more'))
    .optionsGroup('A model from files:')
    .addOption(new Option('--profile <file>', 'a table of x and U').conflicts('potential'))
    .addOption(
      new Option('--surface <file>', 'or a table of x, y and U, to which --potential is added').conflicts('profile'),
    )
    .addOption(
      new Option('--model <file:id>', 'or the model of an item in a project').conflicts([
        'potential',
        'profile',
        'surface',
      ]),
    )
    .addOption(new Option('--diffusion-profile <file>', 'a table of x and D').conflicts('diffusion'))
    .option('--x-column <name|n>', 'the table’s column of x')
    .option('--y-column <name|n>', 'the surface’s column of y')
    .addOption(numeric('--period-y <y>', 'the period of y, if it wraps'))
    .addOption(numeric('--smooth <width>', 'smooth the table with a Gaussian of this width'))
    .addHelpText('after', `\nPresets:\n  ${PRESETS.map(({ name }) => name).join(', ')}`);
  return withTableFlags(command).optionsGroup('Options:');
}
