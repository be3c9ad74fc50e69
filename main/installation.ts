/** Where the program's own files are, whether it runs from source, from a build or from a packed app. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'migrations')) || dirname(folder) === folder) return folder;
  return findRoot(dirname(folder));
}

const ROOT = findRoot(import.meta.dirname);

export function installed(...parts: string[]): string {
  return join(ROOT, ...parts);
}

export const VERSION: string = JSON.parse(readFileSync(installed('package.json'), 'utf8')).version;
