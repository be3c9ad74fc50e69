import { basename } from 'node:path';
import { formatInterval, formatNumber, formatWithError } from '../../../core/format.ts';
import { parameterNames, withValues } from '../../../core/model/spec.ts';
import { readDurations } from '../../files/readers.ts';
import { inThisThread } from '../../jobs/tasks/index.ts';
import { addFit, fitInModelUnits } from '../../workbench/fits.ts';
import { withWorkbench } from '../workbench.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { note, print, table } from '../print.ts';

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
  const fitted = await fitInModelUnits(inThisThread, { ...durations, frameTime }, spec, {
    free,
    deadTime: flags.deadTime,
  });
  const fitId = flags.project
    ? await withWorkbench(flags, 'create', (workbench) => addFit(workbench, basename(path), fitted))
    : null;
  const result = fitted.fit;
  const { openBoundary: open, checks } = result;
  print(flags, { fitId, ...result }, () => [
    table([
      Boolean(flags.project) && ['fit', fitId],
      ['events', result.events],
      ...Object.entries(result.parameters).map(([name, interval]) => [name, formatInterval(interval)]),
      ['verdict', `${result.verdict} (p = ${formatNumber(result.pValue, 2)})`],
      ['sd / mean', formatWithError(checks.variation.value, checks.variation.error)],
      checks.symmetry && ['same both ways', `p = ${formatNumber(checks.symmetry.pValue, 2)}`],
    ]),
    `Intervals are 95%. The open-boundary parabola, fitted to the same durations (p = ${formatNumber(open.pValue, 2)}):`,
    table([
      ['height (kT)', formatInterval(open.height)],
      ['Dα', formatInterval(open.rate)],
      ['implied D', formatNumber(open.diffusion, 3)],
    ]),
    result.warnings.join('\n'),
  ]);
}
