/** What an analysis declares. Its storage, job, listing, report and export follow from that. */
import type { Cure } from '../errors.ts';
import type { Caveat, Grade, Walls } from '../inference/index.ts';
import type { ModelSpec } from '../model/index.ts';
import type { Verdict } from '../statistics/index.ts';

/** What an analysis may ask of the job that runs it. */
export interface AnalysisHost {
  report(stage: string, done: number, total: number): void;
  /** Gives a piece of work to the row's `work`, on another thread. Several may be under way at once. */
  run<Piece, Answer>(piece: Piece): Promise<Answer>;
}

/** What the analysed data say of themselves. */
export interface DataUnits {
  frameTime?: number;
  lengthUnit?: string;
  timeUnit?: string;
}

export interface Finished<Settings, Result> extends DataUnits {
  settings: Settings;
  result: Result;
}

/** A label, a value with its unit, and what the label means. */
export type ReportFact = [string, string, string?];

export interface ReportTable {
  head: string[];
  rows: string[][];
  /** The row to pick out. */
  marked?: number;
}

export interface Finding {
  name: string;
  /** null where the data cannot tell. */
  passes: boolean | null;
  summary: string;
}

export interface ReportSection {
  title: string;
  facts?: ReportFact[];
  table?: ReportTable;
  text?: string;
  findings?: Finding[];
}

/** How far to trust a result, and the one most useful thing to do next. */
export interface Trust {
  grade: Grade;
  /** What the grade means. */
  meaning: string;
  /** False where the grade is poor, or a caveat is grave. */
  quotable: boolean;
  /** The gravest caveat, and the rest. */
  reason?: string;
  others: Caveat[];
  next?: Cure;
}

/** A result in plain text, for the command line and the window alike. */
export interface Report {
  /** The numbers that were asked for, and how their intervals were found. */
  estimates: ReportFact[];
  intervals: string;
  /** Of a landscape. It then leads, and the verdict is a detail. */
  trust?: Trust;
  verdict: Verdict;
  pValue: number;
  warnings: string[];
  sections: ReportSection[];
}

export interface Analysis<Data, Settings, Result, Plot extends string = string> {
  /** Its key in the JSON list of a project's items. */
  plural: string;
  /** The task. It runs on a thread of its own. */
  run(data: Data, settings: Settings, host: AnalysisHost): Result | Promise<Result>;
  work?(piece: never): unknown;
  /** The name of a result, from that of its data. */
  name(settings: Settings, source: string): string;
  report(finished: Finished<Settings, Result>): Report;
  /** A paragraph for a paper, with its references. `version` is that of the Rhob that made the result. */
  methods?(finished: Finished<Settings, Result>, version: string): string;
  /** The report's estimates at other walls, at once. */
  estimatesAt?(finished: Finished<Settings, Result>, walls: Walls): ReportFact[];
  /** The whole result at other walls, with no new fit. */
  atWalls?(data: Data, finished: Finished<Settings, Result>, walls: Walls): Finished<Settings, Result>;
  /** The result as an ordinary model. */
  model(finished: Finished<Settings, Result>): ModelSpec;
  /** The names of its plots, and of those that make its usual figure. */
  plots: readonly Plot[];
  mainPlots: readonly Plot[];
}
