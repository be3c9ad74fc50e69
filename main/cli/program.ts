/** The commands and their flags. Each command's code is loaded only when it runs. */
import { Command, Option } from 'commander';
import { PAGE_PRESETS } from '../../core/figures/spec.ts';
import { VERSION } from '../installation.ts';
import { numeric, repeatable, threads, withModelFlags, withRunFlags, withTableFlags } from './options.ts';

type Handler = (...input: never[]) => Promise<void>;

function lazily(load: () => Promise<{ default: Handler }>): (...input: unknown[]) => Promise<void> {
  return async (...input) => (await load()).default(...(input as never[]));
}

export function createProgram(): Command {
  const program = new Command('rhob')
    .description('The distribution of barrier-crossing durations in one-dimensional overdamped Langevin dynamics.')
    .version(VERSION)
    .exitOverride()
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage and an example.')
    .argument('[project]', 'open the window on this project, or on the last one')
    .addHelpText('after', '\nExample:\n  rhob theory --potential double-well --set H=10')
    .action(lazily(() => import('./commands/window.ts')));
  const command = (usage: string, description: string, example: string, load: Parameters<typeof lazily>[0]): Command =>
    program
      .command(usage)
      .description(description)
      .option('--json', 'print one JSON object')
      .addHelpText('after', `\nExample:\n  rhob ${example}`)
      .action(lazily(load));
  const inProject = (...input: Parameters<typeof command>): Command =>
    command(...input).requiredOption('--project <file>', 'the .rhob file');

  command(
    'serve [project]',
    'serve the window to a browser on this machine',
    'serve work.rhob --port 8123',
    () => import('./commands/serve.ts'),
  )
    .addOption(numeric('--port <n>', 'the port on 127.0.0.1 (default: any free one)'))
    .option('--no-open', 'do not start a browser');

  withModelFlags(
    command(
      'theory',
      'the exact density, its moments and the approximations',
      "theory --potential 'H*(1-x^2)^2' --set H=10 --from=-1 --to 1",
      () => import('./commands/theory.ts'),
    ),
  )
    .option('--times <t,t,…>', 'where to give the density; first:last:count[:log] works too')
    .addOption(numeric('--moments <n>', 'how many moments (default: 6)'))
    .addOption(numeric('--order <m>', 'moments in the reconstruction (default: 5)'))
    .addOption(numeric('--positions <n>', 'also give splitting probabilities, T_n(b, x) and the spectrum, at n points'))
    .addOption(numeric('--path-duration <t>', 'also give the optimal path of this duration and its propagator'));

  withRunFlags(
    command(
      'simulate',
      'simulate crossings and hold them against the exact result',
      'simulate --potential double-well --events 1e6 --seed 1',
      () => import('./commands/simulate.ts'),
    ),
  ).option('--durations <file>', 'write one duration a line');

  withRunFlags(
    command(
      'sweep',
      'vary parameters; the same command again finishes what is missing',
      'sweep --potential double-well --vary H=2:20:10 --project work.rhob',
      () => import('./commands/sweep.ts'),
    ),
  )
    .addOption(
      repeatable('--vary <name=values>', 'a list, or first:last:count[:log]; also D, from, to, temperature and dt'),
    )
    .addOption(
      new Option('--theory-only', 'no simulation').conflicts(['method', 'events', 'dt', 'walls', 'maxDuration']),
    )
    .option('--shard <i/n>', 'compute only share i of n, counting from 0')
    .option('--slurm <folder>', 'write a folder with a Slurm job array instead of computing')
    .addOption(numeric('--tasks <n>', 'tasks in that array (default: up to 16)'));

  inProject('list', 'what a project holds', 'list --project work.rhob', () => import('./commands/list.ts'));
  inProject(
    'resume',
    'finish a project’s interrupted runs and sweeps',
    'resume --project work.rhob',
    () => import('./commands/resume.ts'),
  ).addOption(threads());
  inProject(
    'merge <shards...>',
    'gather shard files, or folders of them, into a project',
    'merge shard-*.rhob --project work.rhob',
    () => import('./commands/merge.ts'),
  );

  inProject(
    'export',
    'a figure or its numbers as a file',
    'export --project work.rhob --run 1 --out run.pdf --preset aps',
    () => import('./commands/export.ts'),
  )
    .addOption(numeric('--run <id>', 'a run on its exact curve'))
    .addOption(numeric('--sweep <id>', 'or a sweep’s mean duration'))
    .addOption(numeric('--fit <id>', 'or a fit'))
    .addOption(numeric('--figure <id>', 'or a saved figure'))
    .requiredOption('--out <file>', 'ending in svg, pdf, png, csv, json, or py for a matplotlib script and its CSV')
    .addOption(new Option('--preset <name>', 'the page (default: the figure’s own, or aps)').choices(PAGE_PRESETS))
    .option('--wide', 'two columns wide')
    .addOption(numeric('--width <mm>', 'or this wide'))
    .addOption(numeric('--height <mm>', 'and this high'))
    .addOption(numeric('--dpi <n>', 'for PNG (default: 600)'));

  command(
    'paper',
    'compute and draw the ten data figures of the paper',
    'paper --out figures --quick',
    () => import('./commands/paper.ts'),
  )
    .requiredOption('--out <folder>', 'where the PDFs go')
    .option('--project <file>', 'keep the models, runs and figures in this project')
    .option('--quick', 'fewer events')
    .addOption(threads());

  withModelFlags(
    command(
      'trace',
      'write a simulated trajectory, to try an analysis on',
      'trace --potential double-well --set H=3 --frame-time 0.017 --out trace.csv',
      () => import('./commands/trace.ts'),
    ),
  )
    .addOption(numeric('--frame-time <x>', 'the time between frames').makeOptionMandatory())
    .addOption(numeric('--frames <n>', 'how many').default(1_000_000))
    .addOption(numeric('--seed <n>', 'the same seed gives the same trajectory').default(1))
    .requiredOption('--out <file>', 'a CSV file of time and position');

  withTableFlags(
    command(
      'events <file>',
      'find the transitions in a trajectory',
      'events COLVAR --from=-1 --to 1 --durations durations.txt',
      () => import('./commands/events.ts'),
    ),
  )
    .addOption(numeric('--from <a>', 'one wall').makeOptionMandatory())
    .addOption(numeric('--to <b>', 'the other').makeOptionMandatory())
    .addOption(numeric('--frame-time <x>', 'the time between frames (default: from the file)'))
    .option('--durations <file>', 'write one duration a line, under a header that rhob fit reads');

  withModelFlags(
    command(
      'fit <file>',
      'fit the exact density to measured durations',
      'fit durations.txt --potential double-well --free D,H',
      () => import('./commands/fit.ts'),
    ),
  )
    .requiredOption('--free <names>', 'D, parameters, from, to or temperature, with commas between')
    .addOption(numeric('--dead-time <t>', 'shorter events could not be seen'))
    .addOption(numeric('--frame-time <x>', 'correct for durations counted in frames of this length'))
    .option('--durations-column <name|n>', 'the column of durations, where --column names the profile’s')
    .option('--project <file>', 'keep the fit in this project');
  return program;
}
