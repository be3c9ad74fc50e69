/** What the first release answered, every later one must answer too. It may add keys. */
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { BIN, launch, ROOT, scratchFolder, serve, succeed } from '../support/cli.ts';

const RELEASE = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/release-1.json'), 'utf8'));
/** The fixture keeps only the first eight numbers of a list. */
const LONGEST_LIST = 8;

const at = scratchFolder();
afterAll(at.remove);

/** The places where `found` lacks or contradicts something in `released`. */
function differences(released, found, place) {
  if (released === '(varies)') return found === undefined ? [`${place} is missing`] : [];
  if (typeof released === 'number' && typeof found === 'number') {
    const close = Math.abs(found - released) <= 1e-7 * Math.abs(released) + 1e-11;
    return close ? [] : [`${place} was ${released}, and is ${found}`];
  }
  if (!released || !found || typeof released !== 'object' || typeof found !== 'object')
    return released === found ? [] : [`${place} was ${JSON.stringify(released)}, and is ${JSON.stringify(found)}`];
  if (Array.isArray(released) && released.length !== LONGEST_LIST && released.length !== found.length)
    return [`${place} had ${released.length} entries, and is ${JSON.stringify(found)}`];
  return Object.keys(released).flatMap((key) => differences(released[key], found[key], `${place}.${key}`));
}

test('each command gives the released JSON, and a seed the released durations and trace', async () => {
  at.write('profile.csv', RELEASE.profile);
  const faults = [];
  for (const { command, json, file, sha1 } of RELEASE.commands) {
    const output = await succeed(launch(process.execPath, [BIN, ...command.split(' '), '--json'], { cwd: at() }));
    faults.push(...differences(json, JSON.parse(output), `(${command})`));
    if (!file) continue;
    const hash = createHash('sha1').update(readFileSync(at(file)));
    if (hash.digest('hex') !== sha1) faults.push(`${file} differs`);
  }
  expect(faults).toEqual([]);
});

test('each call on a format-1 project gives the released answer', async () => {
  copyFileSync(join(ROOT, 'test/fixtures/format-1.rhob'), at('old.rhob'));
  const server = await serve(at('home'), at('old.rhob'));
  try {
    const faults = [];
    for (const { name, input, value } of RELEASE.calls)
      faults.push(...differences(value, await server.call(name, input), `${name}(${input.id ?? ''})`));
    expect(faults).toEqual([]);
  } finally {
    await server.stop();
  }
});
