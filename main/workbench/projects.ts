/** What a window does with whole projects: opening, making, copying and renaming them. */
import { existsSync, renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { explaining } from '../files/failures.ts';
import { isSameFile } from '../files/write.ts';
import { setJournalAside } from '../store/project-file.ts';
import { Project } from '../store/project.ts';
import { openOrCreate } from './first-project.ts';
import { addPaper } from './paper.ts';
import { renamedPath, unusedPath } from './project-names.ts';
import { inHomeFolder } from './recent.ts';
import type { Session } from './session.ts';
import { resume } from './workbench.ts';

/** The current project stays open if the other one cannot be. */
export async function openProject(session: Session, path: string, access: 'best' | 'create' = 'best'): Promise<void> {
  if (!isSameFile(path, session.workbench.project.path)) await session.enter(Project.open(resolve(path), access));
}

export function newProject(session: Session, path: string): Promise<void> {
  return session.enter(openOrCreate(unusedPath(path)));
}

export function saveCopy({ workbench }: Session, path: string): string {
  const target = unusedPath(path);
  workbench.project.saveCopy(target);
  return target;
}

/** Renames the file within its folder. Runs and sweeps carry on, and deleted items can still be restored. */
export async function renameProject(session: Session, name: string): Promise<string> {
  const { project, jobs } = session.workbench;
  const source = project.path;
  const target = renamedPath(session.workbench, name);
  const active = jobs.list().filter(({ state }) => state !== 'failed');
  await jobs.stop();
  // SQLite names its journal after the path that it opened, and Windows renames no open file.
  project.close();
  try {
    setJournalAside(target);
    explaining(source, () => renameSync(source, target));
  } finally {
    session.continueIn(Project.open(existsSync(target) ? target : source, 'best'));
    for (const { items, label } of active) void resume(session.workbench, items, label);
  }
  return target;
}

/** Gives the first figure. */
export async function openExample(session: Session): Promise<number> {
  await openProject(session, inHomeFolder('The paper’s figures.rhob'), 'create');
  const { workbench } = session;
  const { figures, pending } = await addPaper(workbench, false);
  // One job would finish the theory of every sweep before it began a run, and the first figure waits for a run.
  for (const kind of ['run', 'sweep']) {
    const ids = pending.filter((id) => workbench.project.items.get(id).kind === kind);
    void resume(workbench, ids, `The paper’s ${kind}s`);
  }
  return [...figures.values()][0];
}
