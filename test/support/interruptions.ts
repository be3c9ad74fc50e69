import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { Project } from '../../main/store/project.ts';
import { json } from './cli.ts';
import { specOf } from './models.ts';
import { batchCountIn, batchHashes, integrityOf, resultsOf } from './projects.ts';

export function storedResults(path) {
  const project = Project.open(path, 'read');
  const { id } = project.items.list().find(({ kind }) => kind === 'sweep');
  const points = project.sweeps.points(id);
  project.close();
  return resultsOf({ points });
}

/** A sweep to interrupt, as a command and as the window gives it, with what it comes to when it is left alone. */
export async function uninterruptedSweep(path, events) {
  const command = `sweep --potential H*(1-x^2)^2 --from -1 --to 1 --vary H=2:20:10 --events ${events} --project`;
  const settings = { method: 'conditioned', events, seed: 1, walls: 'corrected' };
  const results = resultsOf(await json(command, [path]));
  const hashes = batchHashes(path);
  async function expectSameOnceFinished(other) {
    expect(integrityOf(other)).toEqual(['ok']);
    await json('resume --project', [other]);
    expect(batchHashes(other)).toEqual(hashes);
    expect(storedResults(other)).toEqual(storedResults(path));
  }
  const definition = { spec: specOf('H*(1-x^2)^2'), vary: ['H=2:20:10'], settings };
  return { command, definition, results, hashes, expectSameOnceFinished };
}

export async function untilSomeBatches(path, before = 0) {
  while (!existsSync(path) || batchCountIn(path) <= before) await sleep(20);
}
