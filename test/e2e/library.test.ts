import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from 'rhob';
import { expect } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { windowTest } from './harness.ts';

/** As text, since the test runner must not touch its `import`. */
const inPage = (source) => `(async () => {
  const address = URL.createObjectURL(new Blob([${JSON.stringify(source)}], { type: 'text/javascript' }));
  const { simulate, theory } = await import(address);
  const run = await simulate({ potential: 'double-well' }, { events: 100, seed: 3 });
  return { mean: theory({ potential: 'free' }).mean, durations: [...run.durations] };
})()`;

windowTest('the library runs in a blank page, with the durations that it gives in Node', async ({ open }) => {
  const { page } = await open();
  await page.goto('about:blank');
  const found = await page.evaluate(inPage(readFileSync(join(ROOT, 'out/library/index.js'), 'utf8')));
  expect(found.mean).toBeCloseTo(1 / 6, 12);
  const { durations } = await simulate({ potential: 'double-well' }, { events: 100, seed: 3 });
  expect(found.durations).toEqual([...durations]);
});
