/** Large inputs, each beside one a tenth of its size to show how time grows. */
import { planRun } from '../../core/sampling/plan.ts';
import { Project } from '../../main/store/project.ts';
import { addRun } from '../../main/workbench/runs.ts';
import { json, serve } from '../support/cli.ts';
import { exactOf, systemFrom, specOf } from '../support/models.ts';
import { inTurns, profiled, secondsOf } from './measure.ts';

async function tenfold(command) {
  const [small, large] = [await profiled(await command(0.1)), await profiled(await command(1))];
  const text = `${large.seconds.toFixed(1)} s, ${large.megabytes.toFixed(0)} MB; ${(large.seconds / small.seconds).toFixed(1)}× the time of a tenth`;
  return { ...large, text };
}

function manyRuns(path, count) {
  const project = Project.open(path, 'create');
  const plan = planRun(systemFrom(exactOf('0')), { method: 'conditioned', events: 100, seed: 1, walls: 'corrected' });
  project.transaction(() => {
    for (let seed = 0; seed < count; seed++) addRun({ project }, specOf('0'), { ...plan, seed });
  });
  project.close();
}

export default async function scale(at, report) {
  const words = (text, ...rest) => [...text.split(' '), ...rest];
  const sweep = await tenfold((size) =>
    words(
      `sweep --potential double-well --theory-only --vary H=2:20:100 --vary W=0.5:2:${100 * size} --project`,
      at(`sweep-${size}.rhob`),
    ),
  );
  report('Theory sweep of 10,000 points (goal 6 s)', sweep.text);

  const run = await tenfold((size) =>
    words(`simulate --potential double-well --events ${1e7 * size} --project`, at(`run-${size}.rhob`)),
  );
  report('Run of 10⁷ events (goal 500 MB)', run.text);

  const window = await serve(at('home'), at('run-1.rhob'));
  const spec = { panels: [{ plot: { kind: 'distribution', sources: [run.result.runId], residuals: true } }] };
  const { redraw } = await inTurns(9, { redraw: () => secondsOf(() => window.call('plot', { spec })) });
  report('Redrawing that run', `${(1000 * redraw).toFixed(0)} ms`);
  manyRuns(at('many.rhob'), 10_000);
  await json('resume --project', [at('many.rhob')]);
  const opening = await secondsOf(() =>
    window.call('openProject', { path: at('many.rhob') }).then(() => window.call('project')),
  );
  report('Opening a project of 10,000 runs (goal 1 s)', `${opening.toFixed(2)} s`);
  await window.stop();

  const events = await tenfold(async (size) => {
    await json(`trace --potential double-well --set H=3 --frame-time 0.002 --frames ${1e7 * size} --out`, [
      at('trace.csv'),
    ]);
    return words('events --from -1 --to 1', at('trace.csv'));
  });
  report('Events in 10⁷ frames (goal 2 s, 500 MB)', events.text);

  await json('simulate --potential double-well --set H=6 --events 2000 --seed 1 --durations', [at('durations.txt')]);
  report(
    'Fit of D and H to 2,000 durations (goal 5 s)',
    `${(await profiled(words('fit --potential double-well --free D,H', at('durations.txt')))).seconds.toFixed(1)} s`,
  );
  for (const [name, flags] of [
    ['(goal 120 s)', []],
    ['with --quick (goal 30 s)', ['--quick']],
  ]) {
    report(
      `The paper’s figures ${name}`,
      `${(await profiled(['paper', '--out', at('paper'), ...flags])).seconds.toFixed(0)} s`,
    );
  }
}
