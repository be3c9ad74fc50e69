/** Inspecting a noisy trace, and inferring from a part of it. */
import { expect } from 'vitest';
import { sharedWindow } from '../../e2e/harness.ts';
import { doubleWellTrace, withNoise } from '../../support/synthetic.ts';
import { numbersIn } from '../../support/window.ts';

const check = sharedWindow('traces', { viewport: { width: 1024, height: 700 }, colorScheme: 'dark' });
const CLEAN = doubleWellTrace({ height: 3, diffusion: 1, frameTime: 0.01, frames: 60_000, seed: 2, substeps: 4 });
const NOISY = withNoise(CLEAN, 1).map((x) => 600 + 5 * x);

async function importTrace({ at, page, importFile, field, button }, name, values) {
  await importFile(at.write(name, values.join('\n')));
  await page.getByRole('dialog').getByLabel('Frame time').fill('10 kHz');
  await page.getByRole('dialog').getByLabel('Length unit').selectOption('nm');
  await button('Import').click();
  await expect.poll(() => field('Name').inputValue()).toBe(name);
  await page.locator('[aria-label=Trace][aria-description]').waitFor();
}

check('a noisy trace opens with its running mean, and single frames can be read and measured', async (window) => {
  const { page, field, button, plotText, plotView, placeOn, inspect } = window;
  await importTrace(window, 'noisy.txt', NOISY);
  expect(Math.abs(Number(await field('From the wall at').inputValue()) - 595)).toBeLessThan(1.5);
  expect((await plotView('Trace')).x).toEqual([0, 5.9999]);
  await field('Running mean, frames').fill('21');
  await expect.poll(() => plotText('Trace')).toContain('Mean of 21 frames');
  await expect.poll(() => plotText('Positions')).toContain('Smoothed');
  await button('Spectrum').click();
  await expect.poll(() => plotText('Spectrum')).toMatch(/f \(Hz\).*nm2\/Hz/);
  await inspect('trace-spectrum');

  await page.mouse.click(...(await placeOn('Trace', 0.5, 0.2)));
  for (let press = 0; press < 11; press++) await window.viewAfter('Trace', () => page.keyboard.press('+'));
  await page.locator('[aria-label=Trace][aria-busy=false]').waitFor();
  await page.mouse.move(...(await placeOn('Trace', 0.7, 0.2)));
  await expect.poll(() => page.getByRole('tooltip').innerText()).toContain('Raw');
  const [, t, x] = (await page.getByRole('tooltip').innerText()).match(/t = ([\d.]+) s\s+Raw: ([\d.]+) nm/);
  expect(Number(x)).toBeCloseTo(NOISY[Math.round(1e4 * t)], 1);

  await window.pane('Trace').getByRole('button', { name: 'Cursors' }).click();
  const measured = async () => numbersIn(await page.getByRole('status', { name: 'Between the cursors' }).innerText());
  const [before] = await measured();
  await button('Cursor B').press('ArrowRight');
  await expect.poll(async () => (await measured())[0]).toBeCloseTo(before + 1e-4, 9);
  await button('Cursor A').dragTo(page.getByRole('img', { name: 'Trace', exact: true }), {
    targetPosition: { x: 90, y: 50 },
  });
  const [dt, dx, ta, xa, tb, xb] = await measured();
  expect([dt, dx]).toEqual([expect.closeTo(tb - ta, 9), expect.closeTo(xb - xa, 1)]);
  expect([dt > before + 2e-4, dx < 0]).toEqual([true, true]);
  await inspect('trace-cursors');
});

check(
  'paging follows the walls, a second trace follows the first, and the frame time can be corrected',
  async (window) => {
    const { page, field, button, plotView } = window;
    await importTrace(window, 'noisy.txt', NOISY);
    await importTrace(window, 'clean.txt', CLEAN);
    await button('Whole trace').click();
    await field('To the wall at').fill('9');
    await expect.poll(() => button('Later ›').isDisabled()).toBe(true);
    await field('To the wall at').fill('1');
    const first = await window.viewAfter('Trace', () => button('Later ›').click());
    await field('Another trace, on the same time axis').selectOption('noisy.txt');
    const second = await window.viewAfter('Trace', () => button('Later ›').click());
    expect(second.x).toEqual([first.x[1], expect.closeTo(2 * first.x[1], 3)]);
    await expect.poll(async () => (await plotView('“noisy.txt”')).x).toEqual(second.x);
    const linked = await window.viewAfter('Trace', () => page.getByRole('img', { name: '“noisy.txt”' }).press('+'));
    expect((await plotView('“noisy.txt”')).x).toEqual(linked.x);
    await window.inspect('trace-linked');

    await field('Frame time').fill('1/0');
    await page.getByText('Type a time above 0').waitFor();
    await field('Frame time').fill('1/1000');
    await expect
      .poll(async () => (await plotView('Trace')).x)
      .toEqual(linked.x.map((end) => expect.closeTo(10 * end, 2)));
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect.poll(() => field('Frame time').inputValue()).toBe('0.0001');
    await field('Frame time').fill('2 kHz');
    await field('Time unit').selectOption('ms');
    await page.getByText('Read as 0.5 ms.').waitFor();
    await expect.poll(() => page.getByRole('complementary').innerText()).toMatch(/Length\s+30000 ms/);
  },
);

check('a brushed stretch is inferred from, while the user works elsewhere and comes back', async (window) => {
  const { page, field, button, placeOn, drag, call } = window;
  await importTrace(window, 'clean.txt', CLEAN);
  await window.viewAfter('Trace', () => button('Whole trace').click());
  await button('Select a stretch').click();
  await drag(await placeOn('Trace', 0.3, 0.1), await placeOn('Trace', 0.6, 0.1));
  const typed = () =>
    Promise.all(['From time (s)', 'To time (s)', 'Noise sd (nm)'].map((name) => field(name).inputValue()));
  await field('Noise sd (nm)').fill('0');
  const [start, end] = await typed();
  expect(Math.abs(end - start - 2.1)).toBeLessThan(0.2);
  await window.pane('Positions').getByText(`Of the stretch from ${start} to ${end} s`).waitFor();

  await page.keyboard.press('ControlOrMeta+Enter');
  await page.getByRole('progressbar').waitFor();
  await page.getByRole('navigation').getByRole('button', { name: 'Double well' }).click();
  await field('To the wall at').waitFor();
  await page.getByRole('slider', { name: 'H slider' }).waitFor();
  await field('Notes').fill('Typing');
  await button('Show it').waitFor({ timeout: 300_000 });
  expect([await field('Name').inputValue(), await field('Notes').evaluate((notes) => notes.matches(':focus'))]).toEqual(
    ['Double well', true],
  );
  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^clean\.txt/ })
    .click();
  await expect.poll(typed).toEqual([start, end, '0']);

  await button('Show it').click();
  await expect.poll(() => field('Name').inputValue()).toMatch(/from clean\.txt/);
  const { id } = (await call('project')).items.at(-1);
  expect((await call('item', { id })).settings).toMatchObject({ start: Number(start), end: Number(end) });
  const report = await call('reportText', { id });
  const trace = (await call('project')).items.find(({ kind }) => kind === 'trace').id;
  const from = (await call('item', { id: trace })).calibration;
  await call('edit', { id: trace, part: 'calibration', from, to: { frameTime: 7, timeUnit: 'ps' } });
  expect(await call('reportText', { id })).toBe(report);
});
