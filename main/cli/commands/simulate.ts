import { randomInt } from 'node:crypto';
import { completeSettings } from '../../../core/dynamics/index.ts';
import { formatCount, formatNumber, formatPercent, formatSeconds, formatWithError } from '../../../core/format.ts';
import { unitSymbol } from '../../../core/model/index.ts';
import { takes } from '../../../core/sampling/index.ts';
import type { Comparison } from '../../../core/statistics/index.ts';
import { requireWritable, writeWhole } from '../../files/write.ts';
import { TASKS } from '../../jobs/tasks/index.ts';
import { addRun, durationLines } from '../../workbench/runs.ts';
import { computeNow, withWorkbench } from '../workbench.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output, RunFlags } from '../options.ts';
import { note, print, table, type Cell } from '../print.ts';
import { samplerNotes } from '../sampler-notes.ts';

function samplerRows({ chains, forward, backward }: Comparison, unit: string): Cell[][] {
  if (chains) {
    return [
      ['chains', `${chains.count}, R̂ = ${formatNumber(chains.rHat)}`],
      ['accepted', `${formatPercent(chains.acceptance)} of trials`],
      ['autocorrelation time', `${formatNumber(chains.autocorrelationTime, 2)} events`],
    ];
  }
  return Object.entries(forward && backward ? { forward, backward } : {}).flatMap(
    ([name, { duration, firstPassage }]) => [
      [`mean, ${name}`, `${formatWithError(duration.mean, duration.error)} ${unit}`],
      [
        `first passage, ${name}`,
        `${formatWithError(firstPassage.mean, firstPassage.error)} ${unit}` +
          (firstPassage.exact === null ? '' : ` (exact ${formatNumber(firstPassage.exact, 5)})`),
      ],
    ],
  );
}

export default async function simulate(flags: ModelFlags & RunFlags & Output & { durations?: string }): Promise<void> {
  const spec = await modelFrom(flags);
  const plan = TASKS.plan(spec, completeSettings(spec, flags, randomInt(1e9)));
  if (!flags.method) note(samplerNotes(spec, plan));
  if (flags.durations) requireWritable(flags.durations);
  await withWorkbench(flags, 'create', async (workbench) => {
    const expected = (plan.events * plan.secondsPerEvent) / workbench.threads;
    if (expected > 60) note([`This should take about ${formatSeconds(expected)}.`]);
    const id = addRun(workbench, spec, plan);
    const start = performance.now();
    await computeNow(workbench, [id]);
    const seconds = (performance.now() - start) / 1000;
    if (flags.durations) writeWhole(flags.durations, durationLines(workbench, id));
    const result = workbench.project.runs.get(id).result as Comparison;
    note(result.warnings ?? []);
    const { method, walls, seed, dt } = plan;
    const unit = unitSymbol(spec.timeUnit);
    print(flags, { runId: flags.project ? id : null, method, walls, seed, dt, seconds, ...result }, () => [
      table([
        Boolean(flags.project) && ['run', id],
        [
          'events',
          formatCount(result.events) +
            (result.effectiveEvents < result.events
              ? ` (worth ${formatCount(result.effectiveEvents)} independent)`
              : ''),
        ],
        ['mean', `${formatWithError(result.mean, result.meanError)} ${unit}`],
        ['sd', `${formatWithError(result.sd, result.sdError)} ${unit}`],
        result.exact && ['exact mean', `${formatNumber(result.exact.mean, 7)} ${unit}`],
        result.verdict && ['verdict', `${result.verdict} (p = ${formatNumber(result.pValue, 2)})`],
        result.projection && ['one-dimensional projection', `${formatNumber(result.projection.mean, 5)} ${unit}`],
        result.openParabola && ['open parabola (approximate)', `${formatNumber(result.openParabola.mean, 3)} ${unit}`],
        ...samplerRows(result, unit),
        takes(method, 'dt') && ['Δt', dt],
        ['method', method],
        ['seed', seed],
        ['took', `${formatNumber(seconds, 2)} s for ${formatCount(result.steps)} steps`],
      ]),
      result.advice,
    ]);
  });
}
