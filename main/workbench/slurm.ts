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
import type { SweepDefinition } from '../../core/sweep/index.ts';
import { explaining } from '../files/failures.ts';
import { viaTemporary } from '../files/write.ts';
import { installed } from '../installation.ts';
import { Project } from '../store/project.ts';
import { digest } from '../store/sql.ts';
import type { Workbench } from './workbench.ts';
import { JOB_SCRIPT, jobScript } from './job-script.ts';
import { addSweep, assignShards, estimateSweep } from './sweeps.ts';

const DEFAULT_TASKS = 16;
const PROGRAM = ['package.json', 'LICENSE', 'NOTICES.md', 'migrations', 'out/main'];
/** The one package that a sweep loads at run time. It has no native code, so the copy runs on any system. */
const PACKAGE = 'piscina';
const PACKAGE_PARTS = ['package.json', 'LICENSE', 'dist'];
const NEEDLESS = /\.(map|d\.ts)$/;

/** The copies can be written and removed, whatever the permissions of the installation. */
function copyTree(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  if (!statSync(from).isDirectory()) return writeFileSync(to, readFileSync(from));
  for (const name of readdirSync(from)) if (!NEEDLESS.test(name)) copyTree(join(from, name), join(to, name));
}

function copyProgram(to: string): void {
  for (const part of PROGRAM) copyTree(installed(part), join(to, part));
  const search = createRequire(installed('package.json')).resolve.paths(PACKAGE) ?? [];
  const found = search.map((folder) => join(folder, PACKAGE)).find(existsSync) ?? PACKAGE;
  for (const part of PACKAGE_PARTS) copyTree(join(found, part), join(to, 'node_modules', PACKAGE, part));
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
