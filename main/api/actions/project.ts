import { basename, dirname } from 'node:path';
import { z } from 'zod';
import { browse } from '../../files/browse.ts';
import { VERSION } from '../../installation.ts';
import { unfinished } from '../../workbench/workbench.ts';
import { newProject, openExample, openProject, renameProject, saveCopy } from '../../workbench/projects.ts';
import { recentProjects } from '../../workbench/recent.ts';
import * as is from '../schemas/common.ts';
import { action } from './action.ts';

export const PROJECT_ACTIONS = {
  /** Cheap enough to poll. */
  pulse: action({}, ({ workbench }) => ({
    revision: `${workbench.project.path} ${workbench.project.revision()}`,
    jobs: workbench.jobs.list(),
    locked: workbench.project.isLocked(),
  })),
  project: action({}, (session) => {
    const { workbench, notice } = session;
    const { path, readOnly, items } = workbench.project;
    const state = {
      path,
      opening: session.opening,
      name: basename(path).replace(/\.rhob$/i, ''),
      folder: dirname(path),
      readOnly,
      items: items.list(),
      unfinished: unfinished(workbench).map((item) => item.id),
      recent: recentProjects().filter((other) => other !== path),
      nativeDialogs: Boolean(session.dialogs),
      threads: workbench.threads,
      version: VERSION,
      notice,
    };
    session.notice = undefined;
    return state;
  }),
  choosePath: action(
    { purpose: z.enum(['open', 'new', 'copy', 'cluster', 'shards', 'data']) },
    ({ dialogs, workbench }, { purpose }) => dialogs?.choosePath(purpose, workbench.project.path) ?? null,
  ),
  browse: action({ path: is.path, files: z.enum(['projects', 'data']).optional() }, (_, { path, files }) =>
    browse(path, files),
  ),
  openProject: action({ path: is.path }, (session, { path }) => openProject(session, path)),
  newProject: action({ path: is.path }, (session, { path }) => newProject(session, path)),
  renameProject: action({ name: is.name }, (session, { name }) => renameProject(session, name)),
  saveCopy: action({ path: is.path }, (session, { path }) => saveCopy(session, path)),
  openExample: action({}, openExample),
};
