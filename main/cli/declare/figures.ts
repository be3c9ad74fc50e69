import { Option, type Command } from 'commander';
import { PAGE_PRESETS } from '../../../core/figures/index.ts';
import { numeric } from '../flag-kinds.ts';
import { threads } from '../options.ts';
import { addCommand, addProjectCommand } from './command.ts';

export function declareFigureCommands(program: Command): void {
  addProjectCommand(
    program,
    'export',
    'a figure or its numbers as a file',
    'export --project work.rhob --run 1 --out run.pdf --preset aps',
    () => import('../commands/export.ts'),
  )
    .addOption(numeric('--run <id>', 'a run on its exact curve'))
    .addOption(numeric('--sweep <id>', 'or a sweep’s mean duration'))
    .addOption(numeric('--fit <id>', 'or a fit'))
    .addOption(numeric('--inference <id>', 'or an inference'))
    .addOption(numeric('--figure <id>', 'or a saved figure'))
    .addOption(numeric('--trace <id>', 'or a trace'))
    .option(
      '--plot <name>',
      'one plot of an analysis (default: its main ones); of a trace: trace, histogram, profile or spectrum',
    )
    .addOption(numeric('--start <time>', 'of the stretch of a trace to use'))
    .addOption(numeric('--end <time>', 'and its end'))
    .addOption(numeric('--smooth <frames>', 'add a trace’s running mean over this many frames'))
    .option('--table', 'not the plot, but the run’s durations (csv, txt) or the sweep’s points (csv, json)')
    .requiredOption('--out <file>', 'ending in svg, pdf, png, csv, json, or py for a matplotlib script and its CSV')
    .addOption(new Option('--preset <name>', 'the page (default: the figure’s own, or aps)').choices(PAGE_PRESETS))
    .option('--wide', 'two columns wide')
    .addOption(numeric('--width <mm>', 'or this wide'))
    .addOption(numeric('--height <mm>', 'and this high'))
    .addOption(numeric('--font-size <pt>', 'of the text (default: the page’s own)'))
    .addOption(numeric('--dpi <n>', 'for PNG (default: 600)'));

  addCommand(
    program,
    'paper',
    'compute and draw the ten data figures of the paper',
    'paper --out figures --quick',
    () => import('../commands/paper.ts'),
  )
    .requiredOption('--out <folder>', 'where the PDFs go')
    .option('--project <file>', 'keep the models, runs and figures in this project')
    .option('--quick', 'fewer events')
    .option('--dynamics', 'and three more: two coordinates, memory and inertia')
    .addOption(threads());
}
