/** The work that the crash benchmark interrupts, and what a project holds afterwards. */
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { damageOf } from '../../main/workbench/items.ts';
import { Project } from '../../main/store/project.ts';
import { BIN, ROOT, served } from '../support/cli.ts';
import { inDatabase, integrityOf } from '../support/projects.ts';
import { uniformSource } from '../support/synthetic.ts';

/** Two stored pages. */
const FRAMES = 140_000;
const hash = (...parts) => parts.reduce((sum, part) => sum.update(part), createHash('sha1')).digest('hex');

/** A hash of every stored result, by a key that does not depend on the order of computing. It throws on any damage. */
export function contentsOf(path) {
  if (!existsSync(path)) return {};
  const [verdict, ...orphans] = integrityOf(path);
  if (verdict !== 'ok' || orphans.length) throw new Error(`${path} fails SQLite's checks: ${verdict}`);
  const contents = {};
  const project = Project.open(path, 'read');
  function addRun(key, id) {
    const { result } = project.runs.get(id);
    if (result) contents[`${key} result`] = hash(JSON.stringify(result));
    for (const { number, steps, counts } of project.runs.batches(id))
      contents[`${key} ${number}`] = hash(steps, counts);
  }
  try {
    for (const item of project.items.list()) {
      const { id, kind } = item;
      const damage = damageOf(project, item, false);
      if (damage) throw new Error(damage);
      contents[id] = `${kind} ${item.name}`;
      if (kind === 'run') addRun(id, id);
      else if (kind === 'model' || kind === 'figure') contents[id] += JSON.stringify(project.items.document(id));
      else if (kind !== 'sweep') contents[id] += hash(project.datasets.get(id).values);
      for (const { parameters, exact, runId } of kind === 'sweep' ? project.sweeps.points(id) : []) {
        const key = `${id} ${JSON.stringify(parameters)}`;
        if (exact) contents[key] = hash(JSON.stringify(exact));
        if (runId) addRun(key, runId);
      }
    }
  } finally {
    project.close();
  }
  return contents;
}

const rhob = (text, path) => [process.execPath, BIN, ...text.split(' '), path];

/**
 * Each has its share of the kills. `prepare` makes the project, `command` gives the next command for it given its
 * contents, and `drive` works a started `rhob serve`, calling `begin` as the part of interest starts.
 */
export function scenesIn(at) {
  const uniform = uniformSource(1);
  const trace = Array.from({ length: FRAMES }, (_, i) => (Math.sin(i / 50) + 0.2 * uniform()).toFixed(3)).join('\n');
  const older = at('format-1.rhob');
  copyFileSync(join(ROOT, 'test/fixtures/format-1.rhob'), older);
  // A long trace makes the migration long, and with nothing pending `resume` does no more than migrate.
  inDatabase(older, (database) =>
    database.exec(`
      UPDATE sweeps SET status = 'cancelled' WHERE status = 'pending';
      UPDATE datasets SET size = 4 * 131072 WHERE id = 9;
      DELETE FROM dataset_pages WHERE dataset_id = 9;
      INSERT INTO dataset_pages SELECT 9, value, zeroblob(8 * 131072) FROM json_each('[0, 1, 2, 3]')`),
  );
  const simulate = 'simulate --potential double-well --events 1.4e5 --seed 1';
  const sweep = 'sweep --potential double-well --vary H=2:20:3 --events 7e4';
  return {
    runs: {
      share: 0.3,
      command: (path, contents) => rhob(`${contents[1] ? 'resume' : simulate} --threads 1 --project`, path),
    },
    sweeps: { share: 0.25, command: (path) => rhob(`${sweep} --threads 1 --project`, path) },
    imports: {
      share: 0.15,
      prepare: (path) => Project.open(path, 'create').close(),
      command: (path) => rhob('serve --no-open', path),
      async drive(process, begin) {
        const window = await served(process);
        try {
          if ((await window.call('project')).items.length) return;
          const upload = await window.call('startUpload');
          await fetch(new URL(`/api/uploads/${upload}${window.url.search}`, window.url), {
            method: 'POST',
            body: trace,
          });
          begin();
          const request = { kind: 'trace', frameTime: 1 };
          await window.call('importFile', { file: { upload, source: 'trace.txt' }, request });
        } finally {
          await window.stop();
        }
      },
    },
    migration: {
      share: 0.3,
      prepare: (path) => copyFileSync(older, path),
      command: (path) => rhob('resume --project', path),
    },
  };
}
