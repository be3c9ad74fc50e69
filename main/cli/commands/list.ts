import { statSync } from 'node:fs';
import { ANALYSIS_KINDS, analysisOf, isAnalysis } from '../../../core/analyses/index.ts';
import { counted, formatWithError } from '../../../core/format.ts';
import { damageOf } from '../../store/damage.ts';
import type { Item, ItemKind } from '../../store/items.ts';
import type { Project } from '../../store/project.ts';
import { withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { print, table } from '../print.ts';

type Entry = Pick<Item, 'id' | 'kind' | 'name' | 'notes' | 'created' | 'status'> & Record<string, unknown>;

/** In a larger project the simulated durations are checked only when they are used. */
const CHECKED_WHOLE_BYTES = 2 ** 30;

/** The JSON for an item, and a few words on it. */
function summarise(project: Project, item: Item): [Entry, string] {
  const { id, kind, name, notes, created, status } = item;
  const entry = { id, kind, name, notes, created, status };
  const damage = damageOf(project, item, statSync(project.path).size < CHECKED_WHOLE_BYTES);
  if (damage) return [{ ...entry, damage }, damage];
  if (kind === 'run') {
    const { plan, result } = project.runs.get(id);
    const { mean = null, meanError = null, verdict = null } = result ?? {};
    const outcome = result ? `, mean ${formatWithError(result.mean, meanError)}, ${verdict ?? 'no verdict'}` : '';
    return [
      { ...entry, method: plan.method, events: plan.events, seed: plan.seed, mean, meanError, verdict },
      counted(plan.events, 'event') + outcome,
    ];
  }
  if (isAnalysis(kind)) {
    const { estimates, verdict } = analysisOf(kind).report(project.analyses.get(id));
    const first = estimates.slice(0, 2).map(([label, value]) => `${label} ${value}`);
    return [{ ...entry, verdict }, [...first, verdict].join(', ')];
  }
  if (kind !== 'sweep') return [entry, ''];
  const points = project.sweeps.points(id).filter(({ elsewhere }) => !elsewhere);
  const [done, failed, pending] = ['done', 'failed', 'pending'].map(
    (wanted) => points.filter((point) => point.status === wanted).length,
  );
  return [
    { ...entry, points: points.length, done, failed, pending },
    `${done} of ${counted(points.length, 'point')} done${failed ? `, ${failed} failed` : ''}`,
  ];
}

export default async function list(flags: Output & { project: string }): Promise<void> {
  await withWorkbench(flags, 'read', ({ project }) => {
    const rows = project.items.list().map((item) => summarise(project, item));
    const of = (...kinds: ItemKind[]): Entry[] =>
      rows.map(([entry]) => entry).filter(({ kind }) => kinds.includes(kind));
    const result = {
      models: of('model'),
      runs: of('run'),
      sweeps: of('sweep'),
      data: of('trace', 'durations'),
      ...Object.fromEntries(ANALYSIS_KINDS.map((kind) => [analysisOf(kind).plural, of(kind)])),
      figures: of('figure'),
    };
    print(flags, result, () => [
      table([
        ['id', 'kind', 'name', 'status', ''],
        ...rows.map(([{ id, kind, name, status }, words]) => [id, kind, name, status ?? '', words]),
      ]),
    ]);
  });
}
