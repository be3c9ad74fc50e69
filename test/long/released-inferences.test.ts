/** A released result may move only by a small part of its interval, and keeps every key. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inferTrace } from '../../core/inference/index.ts';
import { RELEASED_CASES } from '../support/released-inferences.ts';

const RELEASE = JSON.parse(readFileSync(new URL('../fixtures/release-2-inferences.json', import.meta.url), 'utf8'));
/** Of the interval's width. */
const SMALL_PART = 0.1;

test.each(RELEASED_CASES)('$name', async ({ name, trace, settings }) => {
  const result = await inferTrace(trace(), settings);
  const { instrument, verdict, estimates } = RELEASE.results[name];
  expect([result.instruments.find(({ chosen }) => chosen).name, result.verdict]).toEqual([instrument, verdict]);
  // An interval grows at once when another rung comes within reach, which a change of 0.3 in its criterion can do.
  const hasRival = result.caveats.some(({ kind }) => kind === 'rival-instruments');
  for (const [key, released] of Object.entries(estimates)) {
    const found = result.parameters[key] ?? result[key];
    const small = SMALL_PART * (released.high - released.low);
    expect(Math.abs(found.value - released.value), key).toBeLessThanOrEqual(small);
    for (const growth of [released.low - found.low, found.high - released.high]) {
      expect(growth, key).toBeGreaterThanOrEqual(-small);
      if (!hasRival) expect(growth, key).toBeLessThanOrEqual(small);
    }
  }
  if (name !== 'white noise') return;
  const lacking = RELEASE.keys.filter(
    (path) => path.split('.').reduce((part, key) => part?.[key], result) === undefined,
  );
  expect(lacking).toEqual([]);
});
