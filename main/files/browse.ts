import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { explaining } from './failures.ts';

export interface Listing {
  /** With a separator at the end. */
  folder: string;
  parent: string;
  entries: { name: string; isFolder: boolean }[];
  /** How many entries are left out of a long list. */
  omitted: number;
}

const MOST_ENTRIES = 1000;

/** A folder's subfolders, and its projects or its other files, for the page's own file dialog. */
export function browse(path: string, files: 'projects' | 'data' = 'projects'): Listing {
  const folder = resolve(path);
  const isFolder = (name: string): boolean => {
    try {
      return statSync(join(folder, name)).isDirectory();
    } catch {
      return false;
    }
  };
  const entries = explaining(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.'))
    .map((name) => ({ name, isFolder: isFolder(name) }))
    .filter((entry) => entry.isFolder || /\.rhob$/i.test(entry.name) === (files === 'projects'))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  return {
    folder: join(folder, sep),
    parent: dirname(folder),
    entries: entries.slice(0, MOST_ENTRIES),
    omitted: Math.max(0, entries.length - MOST_ENTRIES),
  };
}
