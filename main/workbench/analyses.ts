/** What is done with every kind of analysis: running it as a job, keeping it and showing it. */
import { randomUUID } from 'node:crypto';
import {
  analysisOf,
  type AnalysisKind,
  type DataOf,
  type FinishedOf,
  type Report,
  type ResultOf,
  type SettingsOf,
} from '../../core/analyses/index.ts';
import { InputError } from '../../core/errors.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import { Pool } from '../jobs/pool.ts';
import { Stopped } from '../jobs/queue.ts';
import { inSharedMemory } from '../jobs/shared-memory.ts';
import type { Tasks } from '../jobs/tasks/index.ts';
import type { Analysed, StoredAnalysis } from '../store/analyses.ts';
import type { Item } from '../store/items.ts';
import type { Project } from '../store/project.ts';
import type { Workbench } from './workbench.ts';

export type AnalysisView<Kind extends AnalysisKind> = Item &
  StoredAnalysis<Kind> & { kind: Kind; report: Report; model: ModelSpec };

const LANE = 'analyses';
/** More threads than this find no work. */
const MOST_THREADS = 8;

/** A job with a thread of its own, so that stopping it ends the work at once. */
export function runAnalysis<Kind extends AnalysisKind>(
  { jobs, threads, project }: Workbench,
  kind: Kind,
  source: string,
  data: DataOf<Kind>,
  settings: SettingsOf<Kind>,
): Promise<FinishedOf<Kind>> {
  if (project.readOnly) {
    throw new InputError('The project is read-only, so the result could not be kept.', undefined, {
      action: 'Save a copy and work in that',
    });
  }
  return jobs.add({
    lane: LANE,
    label: analysisOf(kind).name(settings, source),
    async work({ signal, report }) {
      const pool = new Pool<Tasks>({ threads: 1 });
      const progress = new BroadcastChannel(randomUUID());
      progress.onmessage = (event) => report(...(event.data as Parameters<typeof report>));
      signal.addEventListener('abort', () => void pool.destroy());
      try {
        const result = await pool.run('analyse', {
          kind,
          data: inSharedMemory(data),
          settings,
          threads: Math.min(threads, MOST_THREADS),
          channel: progress.name,
        });
        const { frameTime, lengthUnit, timeUnit } = data;
        return { settings, result: result as ResultOf<Kind>, frameTime, lengthUnit, timeUnit };
      } finally {
        progress.close();
        await pool.destroy();
      }
    },
  });
}

/** Gives null for a job that is cancelled, which is no failure. */
export function unlessCancelled(job: Promise<number>): Promise<number | null> {
  return job.catch((error: unknown) => (error instanceof Stopped ? null : Promise.reject(error)));
}

export function cancelAnalysis({ jobs }: Workbench, job: number): Promise<void> {
  return jobs.stop(({ id, lane }) => id === job && lane === LANE);
}

export function keepAnalysis<Kind extends AnalysisKind>(
  { project }: Workbench,
  kind: Kind,
  source: string,
  data: Analysed<Kind>,
  finished: FinishedOf<Kind>,
  notes: string[] = [],
): Promise<number> {
  const name = analysisOf(kind).name(finished.settings, source);
  return project.whenUnlocked(() => project.analyses.add(kind, { name, notes: notes.join('\n') }, data, finished));
}

export function describeAnalysis<Kind extends AnalysisKind>(
  project: Project,
  kind: Kind,
  item: Item,
): AnalysisView<Kind> {
  const stored = project.analyses.get<Kind>(item.id);
  const analysis = analysisOf(kind);
  return { ...item, ...stored, kind, report: analysis.report(stored), model: analysis.model(stored) };
}
