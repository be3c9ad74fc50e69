import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { served, succeed } from '../support/cli.ts';
import { reference } from '../support/models.ts';

/** Simulates, exports a PDF and serves the window, with a `rhob` that `start` launches in the folder `at`. */
export async function expectToWork(start, at) {
  const run = JSON.parse(
    await succeed(start('simulate --potential double-well --events 1e5 --seed 1 --project work.rhob --json')),
  );
  expect(Math.abs(run.mean - reference('double-well-10').moments[0])).toBeLessThan(4 * run.meanError);
  await succeed(start(`export --project work.rhob --run ${run.runId} --out run.pdf`));
  expect(readFileSync(at('run.pdf'), 'latin1')).toMatch(/^%PDF[^]*FontFile2/);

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
