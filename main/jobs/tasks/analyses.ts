import { analysisOf, type AnalysisHost, type AnalysisKind } from '../../../core/analyses/index.ts';
import type { DataOf, FinishedOf, ReportFact } from '../../../core/analyses/index.ts';
import { analyseEvents, boltzmannInversion } from '../../../core/data/index.ts';
import { InputError } from '../../../core/errors.ts';
import { modelFreeChecks } from '../../../core/statistics/index.ts';
import type { Pool } from '../pool.ts';

export interface AnalysisTask {
  kind: AnalysisKind;
  data: unknown;
  settings: unknown;
  /** How many threads may share its pieces of work. */
  threads: number;
  /** The name of the BroadcastChannel that hears of its progress. */
  channel: string;
}

/** The threads for its pieces of work are children of this one, and so stop with it. */
async function analyse({ kind, data, settings, threads, channel }: AnalysisTask): Promise<unknown> {
  const pools = await import('../pool.ts');
  const progress = new BroadcastChannel(channel);
  let pool: Pool<{ analysisPiece: typeof analysisPiece }> | undefined;
  const host: AnalysisHost = {
    report: (...state) => progress.postMessage(state),
    run: (piece) => (pool ??= new pools.Pool({ threads })).run('analysisPiece', kind, piece) as Promise<never>,
  };
  try {
    return await analysisOf(kind).run(data as never, settings as never, host);
  } finally {
    progress.close();
    await pool?.destroy();
  }
}

function analysisPiece(kind: AnalysisKind, piece: unknown): unknown {
  return analysisOf(kind).work?.(piece as never);
}

type Finished = FinishedOf<AnalysisKind>;

function requireWalls<Method>(method: Method | undefined): Method {
  if (method) return method;
  throw new InputError('This kind of result has no walls to move.', 'from');
}

function estimatesAt(kind: AnalysisKind, finished: Finished, walls: [number, number]): ReportFact[] {
  return requireWalls(analysisOf(kind).estimatesAt)(finished, walls);
}

function atWalls(
  kind: AnalysisKind,
  data: DataOf<AnalysisKind>,
  finished: Finished,
  walls: [number, number],
): Finished {
  return requireWalls(analysisOf(kind).atWalls)(data, finished, walls);
}

export const ANALYSIS_TASKS = {
  events: analyseEvents,
  boltzmannInversion,
  modelFreeChecks,
  analyse,
  analysisPiece,
  estimatesAt,
  atWalls,
};
