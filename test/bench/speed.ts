/** Speed, as ratios within this run. The samplers go through the real command, workers and project file. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { linearSpace } from '../../core/numerics/arrays.ts';
import { BIN, json } from '../support/cli.ts';
import { exactOf } from '../support/models.ts';
import { valueIn } from '../support/projects.ts';
import { inTurns, median, secondsOf } from './measure.ts';

const millions = (rate) => `${(rate / 1e6).toFixed(2)} M/s`;
const ratio = (value, base, goal) =>
  `${(value / base).toFixed(2)}× (${millions(value)} over ${millions(base)}; goal ${goal})`;

async function samplers(at, report) {
  execFileSync('cc', ['-O3', '-march=native', join(import.meta.dirname, 'baseline.c'), '-o', at('baseline'), '-lm']);
  const baseline = (...args) => JSON.parse(execFileSync(at('baseline'), args));
  const table = at.write(
    'well.dat',
    linearSpace(-1.5, 1.5, 200)
      .map((x) => `${x} ${10 * (1 - x * x) ** 2}`)
      .join('\n'),
  );
  const busy = [];
  const rate = async (quantity, ...args) => {
    rmSync(at('speed.rhob'), { force: true });
    const result = await json('simulate', ...args, ['--project', at('speed.rhob')]);
    const worked = valueIn(at('speed.rhob'), 'SELECT seconds FROM runs');
    if (args.at(-1) === 2) busy.push(worked / 2 / result.seconds);
    return result[quantity] / result.seconds;
  };
  const conditioned = '--dt 0.004 --events 5e7 --threads';
  const found = await inTurns(5, {
    c: () => 2e6 / baseline('conditioned', '10', '0.004', '2000000').seconds,
    one: () => rate('events', '--potential double-well', conditioned, 1),
    two: () => rate('events', '--potential double-well', conditioned, 2),
    table: () => rate('events', '--energy-unit kT --from -1 --to 1 --profile', [table], conditioned, 1),
    bruteC: () => ((result) => result.steps / result.seconds)(baseline('brute-force', '3', '0.001', '30000')),
    brute: () =>
      rate('steps', '--potential double-well --set H=3 --method brute-force --dt 0.001 --events 1.5e5 --threads 1'),
  });
  report('Conditioned, one thread, over C', ratio(found.one, found.c, 2));
  report('Two threads over one', ratio(found.two, found.one, 1.8));
  report('  the workers’ share of the two threads’ time', `${(100 * median(busy)).toFixed(0)}%`);
  report('A 200-row table over the formula', ratio(found.table, found.one, 0.8));
  report('Brute force steps, one thread, over C', ratio(found.brute, found.bruteC, 1));
}

async function theory(report) {
  const curve = () => {
    const exact = exactOf('10*(1-x^2)^2');
    return [exact.logMoments(6), linearSpace(0.02, 0.5, 200).map((t) => exact.density(t))];
  };
  const times = [];
  for (let i = 0; i < 400; i++) times.push(await secondsOf(curve));
  report(
    'Exact curve at 200 times, moments and λ₁, warm',
    `${(1000 * median(times.slice(200))).toFixed(2)} ms (goal 1)`,
  );
  const timed =
    (...args) =>
    () =>
      secondsOf(() => execFileSync(process.execPath, args));
  const { bare, whole } = await inTurns(21, {
    bare: timed('-e', '0'),
    whole: timed(BIN, 'theory', '--potential', 'double-well', '--json'),
  });
  report(
    'rhob theory over node -e 0',
    `${(whole / bare).toFixed(2)}× (${(1000 * whole).toFixed(0)} ms over ${(1000 * bare).toFixed(0)} ms; goal under 3)`,
  );
}

export default async function speed(at, report) {
  await samplers(at, report);
  await theory(report);
}
