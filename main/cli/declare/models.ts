import { Option, type Command } from 'commander';
import { numeric, repeatable } from '../flag-kinds.ts';
import { withModelFlags, withRunFlags } from '../options.ts';
import { addCommand } from './command.ts';

export function declareModelCommands(program: Command): void {
  withModelFlags(
    addCommand(
      program,
      'theory',
      'the exact density, its moments and the approximations',
      "theory --potential 'H*(1-x^2)^2' --set H=10 --from=-1 --to 1",
      () => import('../commands/theory.ts'),
    ),
  )
    .option('--times <t,t,…>', 'where to give the density; first:last:count[:log] works too')
    .addOption(numeric('--moments <n>', 'how many moments (default: 6)'))
    .addOption(numeric('--order <m>', 'moments in the reconstruction (default: 5)'))
    .addOption(
      numeric(
        '--positions <n>',
        'also give splitting probabilities, T_n(b, x) and the spectrum at n points; of two coordinates, the committor at n × n',
      ),
    )
    .addOption(numeric('--path-duration <t>', 'also give the optimal path of this duration and its propagator'));

  withRunFlags(
    addCommand(
      program,
      'simulate',
      'simulate crossings and hold them against the exact result',
      'simulate --potential double-well --events 1e6 --seed 1',
      () => import('../commands/simulate.ts'),
    ),
  ).option('--durations <file>', 'write one duration a line');

  withRunFlags(
    addCommand(
      program,
      'sweep',
      'vary parameters; the same command again finishes what is missing',
      'sweep --potential double-well --vary H=2:20:10 --project work.rhob',
      () => import('../commands/sweep.ts'),
    ),
  )
    .addOption(
      repeatable(
        '--vary <name=values>',
        'a list, or first:last:count[:log]; also D, from, to, temperature, diffusionY, memoryShare, memoryTime, inertia and dt',
      ),
    )
    .addOption(
      new Option('--theory-only', 'no simulation').conflicts(['method', 'events', 'dt', 'walls', 'maxDuration']),
    )
    .option('--shard <i/n>', 'compute only share i of n, counting from 0')
    .option('--slurm <folder>', 'write a folder with a Slurm job array instead of computing')
    .addOption(numeric('--tasks <n>', 'tasks in that array (default: up to 16)'));
}
