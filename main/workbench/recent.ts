/** The user's own folder: the list of recent projects, and the projects that Rhob makes unasked. */
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { explaining } from '../files/failures.ts';
import { writeWhole } from '../files/write.ts';

const KEPT = 10;

export function inHomeFolder(name: string): string {
  const folder = process.env.RHOB_HOME ?? join(homedir(), 'Rhob');
  explaining(folder, () => mkdirSync(folder, { recursive: true }));
  return join(folder, name);
}

/** Newest first. The list is a convenience, so one that cannot be read is empty. */
export function recentProjects(): string[] {
  try {
    const paths: unknown[] = JSON.parse(readFileSync(inHomeFolder('.recent.json'), 'utf8'));
    return paths.filter((path) => typeof path === 'string').filter((path) => existsSync(path));
  } catch {
    return [];
  }
}

export function rememberProject(path: string): void {
  try {
    writeWhole(inHomeFolder('.recent.json'), [
      JSON.stringify([...new Set([path, ...recentProjects()])].slice(0, KEPT)),
    ]);
  } catch {
    // A home folder that cannot be written must not keep a project from opening.
  }
}
