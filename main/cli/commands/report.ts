import { analysisOf } from '../../../core/analyses/index.ts';
import { InputError } from '../../../core/errors.ts';
import { parseDecimal } from '../../../core/sweep/index.ts';
import { analysisItem, keepAtWalls, reportOfAnalysis, resultAtWalls } from '../../workbench/reports.ts';
import type { Output } from '../options.ts';
import { print } from '../print.ts';
import { withWorkbench } from '../workbench.ts';

type Flags = Output & { project: string; from?: number; to?: number; keep?: boolean };

export default async function report(number: string, flags: Flags): Promise<void> {
  const id = parseDecimal(number, 'The item’s number');
  const { from, to, keep } = flags;
  const walls: [number, number] | undefined = from === undefined || to === undefined ? undefined : [from, to];
  if (!walls && (keep || (from ?? to) !== undefined)) throw new InputError('Give both walls, with --from and --to.');
  await withWorkbench(flags, keep ? 'write' : 'read', async (workbench) => {
    const { kind, version } = analysisItem(workbench.project, id);
    const finished = walls ? await resultAtWalls(workbench, id, walls) : workbench.project.analyses.get(id);
    const keptId = walls && keep ? await keepAtWalls(workbench, id, walls, finished) : null;
    const { fitted: _, ...result } = { fitted: null, ...finished.result };
    const methods = analysisOf(kind).methods?.(finished, version) ?? null;
    print(flags, { id: keptId ?? id, ...result, methods }, () => [
      reportOfAnalysis(workbench, id, finished).trimEnd(),
      keptId !== null && `Kept as ${kind} ${keptId} in ${flags.project}`,
    ]);
  });
}
