import { basename } from 'node:path';
import { checkFacts, noiseFacts, withUnit } from '../../../core/analyses/index.ts';
import { durationsText, type EventReport, type Trace } from '../../../core/data/index.ts';
import { formatNumber, formatWithError } from '../../../core/format.ts';
import { writeWhole } from '../../files/write.ts';
import { addTrace } from '../../workbench/import.ts';
import type { Output } from '../options.ts';
import { note, print, table } from '../print.ts';
import { showProgress } from '../progress.ts';
import { checkOutput, readTraceFile, type TraceFlags } from '../trace-file.ts';
import { keptInProject, withScratchWorkbench } from '../workbench.ts';

type Flags = Output & TraceFlags & { from: number; to: number; durations?: string };

function summary(report: EventReport, { timeUnit, lengthUnit }: Trace): string {
  const mean = withUnit(formatWithError(report.mean, report.meanError), timeUnit);
  const facts = [...(report.events > 1 ? checkFacts(report.checks) : []), ...noiseFacts(report.noise, lengthUnit)];
  return table([
    ['Frames', report.frames],
    ['Segments', report.segments],
    ['Frame time', withUnit(formatNumber(report.frameTime, 7), timeUnit)],
    ['Events', report.events],
    report.events > 0 && ['Mean, raw', `${mean}, or ${formatNumber(report.framesPerEvent, 3)} frames`],
    ...facts.map(([label, value]) => [label, value]),
  ]);
}

function directions({ forward, backward }: EventReport): string {
  const rows = Object.entries({ forward, backward }).map(([name, way]) => [name, way.events, way.mean, way.meanWait]);
  return table([['', 'events', 'mean', 'mean wait'], ...rows]);
}

export default async function events(path: string, flags: Flags): Promise<void> {
  checkOutput('--durations', flags.durations, path);
  await withScratchWorkbench(flags, async (scratch) => {
    const walls: [number, number] = [flags.from, flags.to];
    const read = await readTraceFile(scratch, path, flags).finally(showProgress(scratch.jobs));
    const { report, durations } = await scratch.chores('events', read.trace, ...walls);
    note(report.warnings);
    if (flags.durations) writeWhole(flags.durations, [durationsText(durations)]);
    const traceId = await keptInProject(flags, (workbench) => addTrace(workbench, basename(path), read, { walls }));
    print(flags, { traceId, ...report, timeUnit: read.trace.timeUnit ?? null }, () => [
      summary(report, read.trace),
      report.events > 0 && directions(report),
      flags.project && `Kept as trace ${traceId} in ${flags.project}`,
    ]);
  });
}
