/** The project that a window starts on. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf } from '../../core/errors.ts';
import { presetModel, PRESETS } from '../../core/model/index.ts';
import { Project } from '../store/project.ts';
import { patiently } from '../store/waiting.ts';
import { inHomeFolder, recentProjects } from './recent.ts';

/** A new project starts with a model. */
export function openOrCreate(path: string): Project {
  const isNew = !existsSync(path);
  const project = Project.open(resolve(path), isNew ? 'create' : 'best');
  if (isNew) project.items.addDocument('model', { name: PRESETS[0].title }, presetModel(PRESETS[0]));
  return project;
}

/** Without a path it is the last project, or a first one. `notice` says why an earlier choice could not be opened. */
export async function firstProject(path?: string): Promise<{ project: Project; notice?: string }> {
  if (path) return { project: await patiently(() => openOrCreate(path)) };
  let notice: string | undefined;
  for (const choice of [() => recentProjects()[0], () => inHomeFolder('My project.rhob')]) {
    const candidate = choice();
    try {
      if (candidate) return { ...(await firstProject(candidate)), notice };
    } catch (error) {
      notice = messageOf(error);
    }
  }
  return { project: openOrCreate(inHomeFolder(`My project ${Date.now()}.rhob`)), notice };
}
