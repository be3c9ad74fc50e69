/** A stored analysis, read again: as a report, and at other walls. */
import {
  ANALYSIS_KINDS,
  analysisOf,
  type AnalysisKind,
  type FinishedOf,
  type ReportFact,
} from '../../core/analyses/index.ts';
import { formatNumber } from '../../core/format.ts';
import type { Item } from '../store/items.ts';
import type { Project } from '../store/project.ts';
import { reportText } from './report-text.ts';
import type { Workbench } from './workbench.ts';

type Walls = [number, number];
type Finished = FinishedOf<AnalysisKind>;

export function analysisItem({ items }: Project, id: number): Item & { kind: AnalysisKind } {
  return items.get(id, ...ANALYSIS_KINDS) as Item & { kind: AnalysisKind };
}

/** `moved` stands in for the stored result. */
export function reportOfAnalysis({ project }: Workbench, id: number, moved?: Finished): string {
  const { kind, name, version } = analysisItem(project, id);
  const { report, methods } = analysisOf(kind);
  const finished = moved ?? project.analyses.get(id);
  return `${name}\n\n${reportText(report(finished), methods?.(finished, version))}\n`;
}

export function estimatesAtWalls({ project, quick }: Workbench, id: number, walls: Walls): Promise<ReportFact[]> {
  return quick('estimatesAt', analysisItem(project, id).kind, project.analyses.get(id), walls);
}

export function resultAtWalls({ project, chores }: Workbench, id: number, walls: Walls): Promise<Finished> {
  return chores('atWalls', analysisItem(project, id).kind, project.analyses.data(id), project.analyses.get(id), walls);
}

/** As a new item, since a stored result keeps its numbers. */
export async function keepAtWalls(workbench: Workbench, id: number, walls: Walls, known?: Finished): Promise<number> {
  const { project } = workbench;
  const { kind, name, notes } = analysisItem(project, id);
  const moved = known ?? (await resultAtWalls(workbench, id, walls));
  const between = walls.map((wall) => formatNumber(wall, 6)).join(' and ');
  const item = { name: `${name.replace(/, walls [^,]* and [^,]*$/, '')}, walls ${between}`, notes };
  const [first, ...rest] = project.analyses.inputs(id);
  return project.whenUnlocked(() => project.analyses.add(kind, item, [first, ...rest], moved));
}
