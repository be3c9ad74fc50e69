/** Gathers the sweeps of shard files into a project. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { explaining } from '../files/failures.ts';
import type { StoredPoint } from '../store/points.ts';
import { Project } from '../store/project.ts';
import { requireIdle, type Workbench } from './workbench.ts';

export interface MergedSweep {
  sweepId: number;
  name: string;
  done: number;
  failed: number;
  pending: number;
  /** The shards, as I/N, that the pending points were dealt to. */
  missingShards: string[];
}

function withShard(path: string, use: (shard: Project, sweepIds: number[]) => void): void {
  const shard = Project.open(path, 'read');
  try {
    use(
      shard,
      shard.items.list().flatMap(({ id, kind }) => (kind === 'sweep' ? id : [])),
    );
  } finally {
    shard.close();
  }
}

/** The files that the paths name, a folder standing for the projects in it, once each has proved sound. */
export function checkShards(paths: string[]): string[] {
  const files = paths.flatMap((path) => {
    if (!explaining(path, () => statSync(path)).isDirectory()) return path;
    return readdirSync(path).flatMap((name) => (name.endsWith('.rhob') ? join(path, name) : []));
  });
  if (!files.length) throw new InputError(`There are no shard files in ${paths.join(', ')}.`, 'path');
  for (const file of files) {
    withShard(file, (shard, ids) => {
      shard.requireIntact();
      if (!ids.length) throw new InputError(`${file} holds no sweep, so it is not a shard.`, 'path');
    });
  }
  return files;
}

/** All the files go in, or none. */
export function mergeShards(workbench: Workbench, files: string[]): MergedSweep[] {
  const { project } = workbench;
  const merged = new Set<number>();
  project.transaction(() => {
    for (const file of files.filter((path) => realpathSync(path) !== realpathSync(project.path))) {
      withShard(file, (shard, ids) => {
        for (const sourceId of ids) {
          const definition = shard.sweeps.get(sourceId);
          const id = project.sweeps.find(definition) ?? project.sweeps.add(shard.items.get(sourceId), definition);
          requireIdle(workbench, id);
          project.sweeps.absorb(id, shard.sweeps, sourceId);
          merged.add(id);
        }
      });
    }
  });
  return [...merged].map((sweepId) => {
    const points = project.sweeps.points(sweepId);
    const having = (wanted: StoredPoint['status']): StoredPoint[] => points.filter(({ status }) => status === wanted);
    const pending = having('pending');
    const missingShards = [...new Set(pending.flatMap(({ shard }) => shard ?? []))].sort(
      (a, b) => parseInt(a) - parseInt(b),
    );
    return {
      sweepId,
      name: project.items.get(sweepId).name,
      done: having('done').length,
      failed: having('failed').length,
      pending: pending.length,
      missingShards,
    };
  });
}
