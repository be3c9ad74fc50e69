/** The session on its own thread, as the desktop starts it. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { createHost } from '../../../main/api/host.ts';
import { startSession } from '../../../main/api/thread/start.ts';
import { scratchFolder } from '../../support/cli.ts';
import { callerOf } from '../../support/host.ts';
import { openDatabase } from '../../support/projects.ts';

const at = scratchFolder();
const dialogs = {
  async choosePath(purpose, current) {
    if (purpose === 'new') throw new InputError('It could not be moved to the trash.', 'path');
    return `${purpose} beside ${current}`;
  },
  chooseExport: async (name) => at(name),
};
let session;
let host;
let call;
beforeAll(async () => {
  process.env.RHOB_HOME = at('home');
  session = await startSession(at('work.rhob'), dialogs);
  host = createHost(session, { onDesktop: true });
  call = callerOf(host);
});
afterAll(async () => (await session.close(), at.remove()));

const post = (path, body) => host(new Request(`rhob://app${path}`, { method: 'POST', body }));

test('it asks this thread’s dialogs, whose refusals keep their field', async () => {
  expect(await call('choosePath', { purpose: 'open' })).toBe(`open beside ${at('work.rhob')}`);
  await expect(call('choosePath', { purpose: 'new' })).rejects.toMatchObject({ field: 'path' });
  const form = new FormData();
  form.append('files', new File(['x,U\n'], 'ρ.csv'));
  expect(await (await post('/desktop/save', form)).json()).toBe(true);
  expect(readFileSync(at('ρ.csv'), 'utf8')).toBe('x,U\n');
});

test('bad input is still bad input on this side', async () => {
  expect((await post('/api/calls', '{')).status).toBe(400);
  expect((await post('/api/uploads/unknown', '1')).status).toBe(400);
  const tooLarge = new Request('http://127.0.0.1/api/calls', { method: 'POST', body: new Uint8Array(2 ** 26 + 1) });
  expect((await createHost(session)(tooLarge)).status).toBe(413);
  await expect(session.open(at.write('text.rhob', 'x'))).rejects.toBeInstanceOf(InputError);
});

test('it reads past a writer’s lock, for which its driver must take URIs', async () => {
  const other = openDatabase(at('work.rhob'));
  other.exec(`BEGIN EXCLUSIVE; UPDATE items SET name = 'Never committed'`);
  const item = await call('item', { id: 1 }).finally(() => other.close());
  expect(item.name).toBe('Double well');
});
