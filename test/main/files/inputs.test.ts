/** Each case of test/fixtures/inputs, by the functions that both the window and the command line call. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { expect, test } from 'vitest';
import { findEvents } from '../../../core/data/events.ts';
import { average } from '../../../core/numerics/arrays.ts';
import { readDurations, readProfile, readTrace } from '../../../main/files/readers.ts';
import { profileModel } from '../../../main/workbench/profile-model.ts';
import { json, rhob, ROOT } from '../../support/cli.ts';

const FOLDER = join(ROOT, 'test/fixtures/inputs');
const CASES = JSON.parse(readFileSync(join(FOLDER, 'cases.json'), 'utf8'));
const TEXT = { type: 'string' };

async function outcomeOf({ file: source, command }) {
  const file = { path: join(FOLDER, source), source };
  const options = { column: TEXT, 'frame-time': TEXT };
  const flags = parseArgs({ args: command, options, strict: false }).values;
  if (command[0] === 'fit') return readDurations(file);
  if (command[0] === 'theory') {
    const imported = await readProfile(file, { quantity: flags.profile ? 'energy' : 'diffusion' });
    return { ...imported, ...profileModel(imported, 'kT') };
  }
  const { trace, notes } = await readTrace(file, {
    column: flags.column,
    frameTime: flags['frame-time'] && Number(flags['frame-time']),
  });
  const events = findEvents(trace, Number(flags.from), Number(flags.to));
  return { notes, events: events.length, mean: trace.frameTime * average(events.map(({ start, end }) => end - start)) };
}

const isRefused = ({ refusal, file }) => refusal || ['stride.dat', 'friction.dat'].includes(file);

test.each(CASES.filter(isRefused))('$file is refused: $form', async (input) => {
  await expect(outcomeOf(input)).rejects.toThrow(new RegExp(input.refusal ?? input.orRefusal));
});

test.each(CASES.filter((input) => !isRefused(input)))('$file: $form', async (input) => {
  const { gives, says, wallsApartAtMost, tolerance = 1e-6 } = input;
  const outcome = await outcomeOf(input);
  for (const [key, value] of Object.entries(gives ?? {}))
    expect(Math.abs(outcome[key] / value - 1)).toBeLessThan(tolerance);
  if (says) expect(outcome.notes.join('\n')).toMatch(new RegExp(says));
  if (wallsApartAtMost) expect(outcome.to - outcome.from).toBeLessThan(wallsApartAtMost);
  if (input.file === 'seam.dat') expect(outcome.events).toBe(0);
});

test('the built command loads the HDF5 library, and names the flag that chooses a channel', async () => {
  const command = ['events --from=-1 --to=1', [join(FOLDER, 'tweezers.h5')]];
  expect(await json(...command, '--column 1X')).toMatchObject({ events: 19, frameTime: 1 / 78125, timeUnit: 's' });
  expect(await rhob(...command)).toMatchObject({ status: 2, stderr: expect.stringMatching(/Force 1x.*1X.*--column/) });
});
