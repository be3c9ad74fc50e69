import { basename } from 'node:path';
import { FIT } from '../../../core/analyses/fit.ts';
import { parameterNames, withValues } from '../../../core/model/spec.ts';
import { readDurations } from '../../files/readers.ts';
import { addFit } from '../../workbench/fits.ts';
import { reportText } from '../../workbench/report-text.ts';
import { withWorkbench } from '../workbench.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { note, print } from '../print.ts';
import { showProgress } from '../progress.ts';

type Flags = Output &
  ModelFlags & { free: string; deadTime?: number; frameTime?: number; durationsColumn?: string; project?: string };

export default async function fit(path: string, flags: Flags): Promise<void> {
  const free = flags.free.split(',').map((name) => name.trim());
  const given = await modelFrom(flags);
  // A free parameter that was not set starts from 1.
  const unset = parameterNames(given).filter((name) => free.includes(name) && !(name in given.parameters));
  const spec = withValues(given, Object.fromEntries(unset.map((name) => [name, 1])));
  const column = flags.durationsColumn ?? (flags.profile ? undefined : flags.column);
  const { durations, notes } = await readDurations({ path, source: basename(path), decimal: flags.decimal }, column);
  const frameTime = flags.frameTime ?? durations.frameTime;
  note([...notes, ...(frameTime ? [`Corrected for a frame time of ${frameTime}.`] : [])]);
  const request = { model: spec, free, deadTime: flags.deadTime };
  const fitted = await withWorkbench(flags, 'create', (workbench) =>
    addFit(workbench, basename(path), { ...durations, frameTime }, request).finally(showProgress(workbench.jobs)),
  );
  const fitId = flags.project ? fitted.id : null;
  print(flags, { fitId, ...fitted.result }, () => [
    reportText(FIT.report(fitted)),
    flags.project && `Kept as fit ${fitId} in ${flags.project}`,
  ]);
}
