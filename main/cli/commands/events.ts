import { basename, resolve } from 'node:path';
import { durationsText } from '../../../core/data/to-durations.ts';
import { InputError } from '../../../core/errors.ts';
import { formatNumber, formatWithError } from '../../../core/format.ts';
import { unitSymbol } from '../../../core/model/units.ts';
import { requireWritable, writeWhole } from '../../files/write.ts';
import { JobQueue } from '../../jobs/queue.ts';
import { inThisThread } from '../../jobs/tasks/index.ts';
import { readTraceWithProgress } from '../../workbench/import.ts';
import type { Output } from '../options.ts';
import type { TableFlags } from '../table-flags.ts';
import { note, print, table } from '../print.ts';
import { showProgress } from '../progress.ts';

type Flags = Output & TableFlags & { from: number; to: number; frameTime?: number; durations?: string };

export default async function events(path: string, flags: Flags): Promise<void> {
  if (flags.durations && resolve(flags.durations) === resolve(path))
    throw new InputError('--durations would overwrite the trace. Choose another name.');
  if (flags.durations) requireWritable(flags.durations);
  const jobs = new JobQueue();
  const file = { path, source: basename(path), decimal: flags.decimal };
  const { trace, notes } = await readTraceWithProgress(jobs, inThisThread, file, flags).finally(showProgress(jobs));
  const { report, durations } = await inThisThread('events', trace, flags.from, flags.to);
  note([...notes, ...report.warnings]);
  if (flags.durations) writeWhole(flags.durations, [durationsText(durations)]);
  const { forward, backward, checks } = report;
  print(flags, { ...report, timeUnit: trace.timeUnit ?? null }, () => [
    table([
      ['frames', report.frames],
      ['segments', report.segments],
      ['frame time', report.frameTime, unitSymbol(trace.timeUnit)],
      ['events', report.events],
      report.events > 0 && [
        'mean (raw)',
        formatWithError(report.mean, report.meanError),
        `${formatNumber(report.framesPerEvent, 3)} frames`,
      ],
      report.events > 1 && ['sd / mean', formatWithError(checks.variation.value, checks.variation.error)],
      checks.symmetry && ['same both ways', `p = ${formatNumber(checks.symmetry.pValue, 2)}`],
    ]),
    report.events > 0 &&
      table([
        ['', 'events', 'mean', 'mean wait'],
        ...Object.entries({ forward, backward }).map(([name, way]) => [name, way.events, way.mean, way.meanWait]),
      ]),
  ]);
}
