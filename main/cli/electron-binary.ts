import { existsSync, readFileSync } from 'node:fs';
import { installed } from '../installation.ts';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Looks at the package's files, since importing the package would start a download. */
export function electronBinary(): string | undefined {
  if (process.versions.electron) return process.execPath;
  const pointer = installed('node_modules', 'electron', 'path.txt');
  const binary = existsSync(pointer)
    ? installed('node_modules', 'electron', 'dist', readFileSync(pointer, 'utf8').trim())
    : '';
  return existsSync(binary) ? binary : undefined;
}
