import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, served, succeed } from '../support/cli.ts';
import { reference } from '../support/models.ts';

export const wordsOf = (command, ...more) => [...command.split(' '), ...more];

/** Simulates, exports a PDF, reads HDF5 and serves the window, with a `rhob` that `start` launches in the folder `at`. */
export async function expectToWork(start, at) {
  const run = JSON.parse(
    await succeed(start('simulate --potential double-well --events 1e5 --seed 1 --project work.rhob --json')),
  );
  expect(Math.abs(run.mean - reference('double-well-10').moments[0])).toBeLessThan(4 * run.meanError);
  await succeed(start(`export --project work.rhob --run ${run.runId} --out run.pdf`));
  expect(readFileSync(at('run.pdf'), 'latin1')).toMatch(/^%PDF[^]*FontFile2/);
  copyFileSync(join(ROOT, 'test/fixtures/inputs/tweezers.h5'), at('tweezers.h5'));
  const traced = await succeed(start('events tweezers.h5 --from=-1 --to=1 --json', '--column', 'Trap position/1X'));
  expect(JSON.parse(traced).events).toBe(19);

  const window = await served(start('serve work.rhob --no-open'));
  try {
    const page = await (await fetch(window.url)).text();
    for (const path of [/src="([^"]+)"/.exec(page)[1], '/fonts/Arimo.ttf'])
      expect((await fetch(new URL(path, window.url))).status).toBe(200);
    const spec = { panels: [{ plot: { kind: 'distribution', sources: [run.runId] } }] };
    expect((await window.call('exportFigure', { spec, format: 'png', title: 'Run' })).base64).toMatch(/^iVBOR/);
  } finally {
    expect((await window.stop()).status).toBe(0);
  }
}
