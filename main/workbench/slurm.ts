/** Writes a folder that a Slurm cluster can run as it is: a job-array script, the model, and this very program. */
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import type { SweepDefinition } from '../../core/sweep/grid.ts';
import { explaining } from '../files/failures.ts';
import { viaTemporary } from '../files/write.ts';
import { installed } from '../installation.ts';
import { Project } from '../store/project.ts';
import { digest } from '../store/sql.ts';
import type { Workbench } from './workbench.ts';
import { settingsFlags, shellWord, varyFlags } from './command.ts';
import { addSweep, assignShards, estimateSweep } from './sweeps.ts';

const JOB_SCRIPT = 'job.sh';
const DEFAULT_TASKS = 16;
/** What a sweep loads at run time, and the parts of those packages that it does not. */
const PACKAGES = ['better-sqlite3', 'piscina'];
const NEEDLESS = /^(deps|src|test|docs|benchmark|node_modules|build)$|\.(map|md|d\.ts)$|^(win32|darwin)-/;

function copyTree(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  if (!statSync(from).isDirectory()) return writeFileSync(to, readFileSync(from));
  for (const name of readdirSync(from)) if (!NEEDLESS.test(name)) copyTree(join(from, name), join(to, name));
}

function copyProgram(to: string): void {
  for (const part of ['package.json', 'migrations', 'out/main']) copyTree(installed(part), join(to, part));
  const search = createRequire(installed('package.json')).resolve.paths(PACKAGES[0]) ?? [];
  for (const name of PACKAGES) {
    const found = search.map((folder) => join(folder, name)).find(existsSync) ?? name;
    copyTree(found, join(to, 'node_modules', name));
  }
}

function jobScript(folder: string, model: string, { vary, settings }: SweepDefinition, tasks: number): string {
  const node = process.versions.electron ? 'node' : process.execPath;
  return `#!/bin/bash
#SBATCH --job-name=rhob
#SBATCH --array=0-${tasks - 1}
#SBATCH --requeue
#SBATCH --open-mode=append
#
# Submit from this folder, with your site's options:   sbatch --cpus-per-task=8 --time=4:00:00 ${JOB_SCRIPT}
# A task that is stopped or requeued carries on where it was. Submitting again finishes what is missing.
# Then gather the shards:                              rhob merge shard-*.rhob --project YOURS.rhob
# It needs Node.js 22.14 or later. Set RHOB_NODE to choose one.
set -euo pipefail

model=program/${model}
cd "\${SLURM_SUBMIT_DIR:-.}"
[ -e "$model" ] || cd ${shellWord(folder)}
node=\${RHOB_NODE:-$(command -v ${shellWord(node)} || echo node)}

exec "$node" program/out/main/cli.js sweep --model "$model:1" \\
  ${[...varyFlags(vary), ...settingsFlags(settings)].join(' ')} \\
  --shard "$SLURM_ARRAY_TASK_ID/${tasks}" --project "shard-$SLURM_ARRAY_TASK_ID.rhob" \\
  --threads "\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}"
`;
}

/** The sweep also goes into the project, uncomputed, ready for the shards to be merged in. */
export async function exportForCluster(
  workbench: Workbench,
  definition: SweepDefinition,
  path: string,
  wanted?: number,
): Promise<{ sweepId: number; script: string; tasks: number }> {
  const folder = resolve(path);
  const { points } = await estimateSweep(workbench.chores, definition);
  const tasks = wanted ?? Math.min(points, DEFAULT_TASKS);
  const sharding = await assignShards(workbench.chores, definition, tasks);
  const model = `model-${digest([definition, tasks]).slice(0, 12)}.rhob`;
  if (!existsSync(join(folder, 'program', model))) {
    if (existsSync(folder) && explaining(path, () => readdirSync(folder)).length)
      throw new InputError(`${path} is not empty. Choose a new folder.`, 'path');
    explaining(path, () => mkdirSync(dirname(folder), { recursive: true }));
    viaTemporary(folder, (temporary) => {
      copyProgram(join(temporary, 'program'));
      const holder = Project.open(join(temporary, 'program', model), 'create');
      holder.items.addDocument('model', { name: 'Model' }, definition.spec);
      holder.close();
      writeFileSync(join(temporary, JOB_SCRIPT), jobScript(folder, model, definition, tasks));
      chmodSync(join(temporary, JOB_SCRIPT), 0o755);
      if (existsSync(folder)) rmdirSync(folder);
      renameSync(temporary, folder);
    });
  }
  return { sweepId: addSweep(workbench, definition, {}, sharding), script: join(folder, JOB_SCRIPT), tasks };
}
