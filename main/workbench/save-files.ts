/** Exports on the desktop, which go where the user says in a native dialog. */
import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { requireWritable, writeWhole } from '../files/write.ts';
import type { NativeDialogs } from './native-dialogs.ts';

/** The files after the first go beside it, with its name and their own endings. False, with nothing written, if cancelled. */
export async function saveFiles(dialogs: NativeDialogs, project: string, files: File[]): Promise<boolean> {
  const first = await dialogs.chooseExport(basename(files[0].name), project);
  if (!first) return false;
  const paths = [first];
  for (const { name } of files.slice(1)) {
    const beside = first.slice(0, first.length - extname(first).length) + extname(name);
    const path = existsSync(beside) ? await dialogs.chooseExport(beside, project) : beside;
    if (!path) return false;
    paths.push(path);
  }
  paths.forEach(requireWritable);
  for (const [index, file] of files.entries()) writeWhole(paths[index], [new Uint8Array(await file.arrayBuffer())]);
  return true;
}
