/** A trace file, as `events` and `infer` read it. */
import { basename, resolve } from 'node:path';
import type { Trace } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import { requireWritable } from '../files/write.ts';
import { readTraceWithProgress } from '../workbench/import.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { note } from './print.ts';
import type { TableFlags } from './table-flags.ts';

export type TraceFlags = TableFlags & { frameTime?: number; project?: string };

/** Refuses an output file before any work is done for it. */
export function checkOutput(flag: string, output: string | undefined, trace: string): void {
  if (output === undefined) return;
  if (resolve(output) === resolve(trace))
    throw new InputError(`${flag} would overwrite the trace. Choose another name.`);
  requireWritable(output);
}

export async function readTraceFile(
  { jobs, chores }: Workbench,
  path: string,
  flags: TraceFlags,
): Promise<{ trace: Trace; notes: string[] }> {
  const file = { path, source: basename(path), decimal: flags.decimal };
  const read = await readTraceWithProgress(jobs, chores, file, flags);
  note(read.notes);
  return read;
}
