import { basename } from 'node:path';
import { FIT, modelBetween, placePreset, type StartingModel } from '../../../core/analyses/index.ts';
import { inTimeUnit, type MeasuredDurations } from '../../../core/data/index.ts';
import { systemOf } from '../../../core/dynamics/index.ts';
import { valueOrReason } from '../../../core/errors.ts';
import { findPreset, parameterNames, wallPosition, withValues } from '../../../core/model/index.ts';
import { readDurations } from '../../files/readers.ts';
import { keepAnalysis, runAnalysis } from '../../workbench/analyses.ts';
import { reportText } from '../../workbench/report-text.ts';
import { keptInProject, withScratchWorkbench } from '../workbench.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { namesIn, namesSet } from '../parameter-names.ts';
import { note, print } from '../print.ts';
import { showProgress } from '../progress.ts';

type Flags = Output &
  ModelFlags & { free: string; deadTime?: number; frameTime?: number; durationsColumn?: string; project?: string };

/** A potential without walls takes those that the file of durations records. */
async function startingModel(flags: Flags, durations: MeasuredDurations): Promise<Omit<StartingModel, 'placed'>> {
  const { potential, from, to } = flags;
  if (durations.walls && potential !== undefined && from === undefined && to === undefined) {
    const given = await modelFrom(flags, ['from', 'to']);
    const start = modelBetween(given, durations.walls, durations, namesSet(flags));
    note([`The walls are the file’s, ${start.model.from} and ${start.model.to}.`]);
    return start;
  }
  const model = await modelFrom(flags);
  if (!findPreset(potential ?? '')) return { model, notes: [] };
  // Typed walls may lie anywhere on a preset, unless they are a trace's or leave it with no solution.
  const solvable = typeof valueOrReason(() => systemOf(model).projection) !== 'string';
  if (solvable && !durations.walls) return { model, notes: [] };
  return placePreset(model, [wallPosition(model, 'from'), wallPosition(model, 'to')], namesSet(flags));
}

export default async function fit(path: string, flags: Flags): Promise<void> {
  const free = namesIn(flags.free);
  const column = flags.durationsColumn ?? (flags.profile || flags.surface ? undefined : flags.column);
  const { durations, notes } = await readDurations({ path, source: basename(path), decimal: flags.decimal }, column);
  const frameTime = flags.frameTime ?? durations.frameTime;
  const start = await startingModel(flags, durations);
  note([...notes, ...start.notes, ...(frameTime ? [`Corrected for a frame time of ${frameTime}.`] : [])]);
  // A free parameter that was not set starts from 1.
  const unset = parameterNames(start.model).filter((name) => free.includes(name) && !(name in start.model.parameters));
  const model = withValues(start.model, Object.fromEntries(unset.map((name) => [name, 1])));
  const request = { model, free, deadTime: flags.deadTime };
  const source = basename(path);
  const data = inTimeUnit({ ...durations, frameTime }, model.timeUnit);
  const fitted = await withScratchWorkbench(flags, (scratch) =>
    runAnalysis(scratch, 'fit', source, data, request).finally(showProgress(scratch.jobs)),
  );
  const fitId = await keptInProject(flags, (workbench) =>
    keepAnalysis(workbench, 'fit', source, data, fitted, start.notes),
  );
  print(flags, { fitId, ...fitted.result }, () => [
    reportText(FIT.report(fitted)),
    flags.project && `Kept as fit ${fitId} in ${flags.project}`,
  ]);
}
