import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { sharedWindow } from './harness.ts';

const check = sharedWindow('import');
const input = (name) => join(ROOT, 'test/fixtures/inputs', name);

check(
  'a channel is chosen by name from a file given by its path',
  async ({ page, button, field, choosePath, inspect, call }) => {
    const uploads = [];
    page.on('request', (request) => request.url().includes('/uploads/') && uploads.push(request.url()));
    await button('Import…').click();
    await inspect('import-empty');
    const native = (await call('project')).nativeDialogs;
    await choosePath(() => button(native ? 'Choose a file…' : 'By path…').click(), input('tweezers.h5'));
    await page.getByText('Which column of tweezers.h5').waitFor();
    await inspect('import-which');
    await field('Channel of values').selectOption({ label: 'Trap position/1X (µm)' });
    await page.getByText('400 rows').waitFor();
    await inspect('import-channel');
    await button('Import').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    const { id } = (await call('project')).items.find(({ kind }) => kind === 'trace');
    expect(await call('item', { id })).toMatchObject({ frameTime: 1 / 78125, timeUnit: 's', report: { frames: 400 } });
    expect(uploads).toEqual([]);
    await expect(call('previewFile', { file: { path: ROOT, source: 'folder' }, choice: {} })).rejects.toThrow(
      /not a file/,
    );
  },
);

check(
  'a wrong kind of file is named, and a table of two coordinates becomes a surface',
  async ({ page, button, field, importFile, inspect, call, at }) => {
    await importFile(input('HILLS'));
    await page.getByText('hills of a metadynamics bias').waitFor();
    expect(await button('Import').isDisabled()).toBe(true);
    await field('File to import').setInputFiles(input('biased.COLVAR'));
    await page.getByText('This run was biased').waitFor();
    await inspect('import-biased');

    const grid = Array.from({ length: 21 }, (_, i) => (i - 10) * 0.125);
    const rows = grid.flatMap((y) => grid.map((x) => `${x} ${y} ${3 * (1 - x * x) ** 2 + 4 * y * y}`));
    await field('File to import').setInputFiles(
      at.write('fes.dat', ['#! FIELDS cv1 cv2 file.free', ...rows].join('\n')),
    );
    await page.getByText('Read a grid of 21 × 21').waitFor();
    await field('Energy unit').selectOption({ label: 'kT' });
    await inspect('import-surface');
    await button('Import').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    const { id } = (await call('project')).items.find(({ name }) => name === 'fes.dat');
    expect((await call('item', { id })).spec).toMatchObject({ from: '-1', to: '1', surface: { x: grid, y: grid } });
  },
);
