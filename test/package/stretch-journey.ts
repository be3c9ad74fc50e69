/** From a recording to a printed result, with the mouse. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { controlsOf } from '../support/window.ts';

const spanOf = ([from, to]) => to - from;

/**
 * Imports a column of positions at 10 kHz, zooms into it, infers from a stretch and exports the free energy.
 * `choose` answers the next native dialog. Gives the trace and the inference.
 */
export async function inferFromStretch(page, choose, { recording, pdf }) {
  const { button, field, plotView, placeOn, drag, call } = controlsOf(page);
  const newest = async (wanted) =>
    call('item', { id: (await call('project')).items.findLast(({ kind }) => kind === wanted).id });
  async function photograph(name) {
    const folder = process.env.RHOB_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await page.waitForTimeout(900);
    await page.screenshot({ path: join(folder, `packed-${name}.png`) });
  }

  await button('Import…').click();
  await choose(recording);
  await button('Choose a file…').click();
  await field('Frame time').fill('10 kHz');
  await photograph('import');
  await button('Import').click();
  await expect.poll(async () => spanOf((await plotView('Trace')).x)).toBeGreaterThan(0);
  const whole = await plotView('Trace');
  await photograph('whole');

  await drag(await placeOn('Trace', 0.3, 0.1), await placeOn('Trace', 0.7, 0.8));
  await expect.poll(async () => spanOf((await plotView('Trace')).x)).toBeLessThan(0.6 * spanOf(whole.x));
  const zoomed = await plotView('Trace');

  await button('Select a stretch').click();
  await drag(await placeOn('Trace', 0.3, 0.5), await placeOn('Trace', 0.75, 0.5));
  await expect.poll(() => field('To time (s)').inputValue()).not.toBe('');
  const [start, end] = await Promise.all(
    ['From', 'To'].map(async (side) => Number(await field(`${side} time (s)`).inputValue())),
  );
  expect([zoomed.x[0] < start, start < end, end < zoomed.x[1]]).toEqual([true, true, true]);
  await photograph('stretch');

  await button('Infer').click();
  await button('Export Free energy').click({ timeout: 300_000 });
  await choose(pdf);
  await button('PDF').click();
  await page.getByText('Exported').waitFor();
  await photograph('result');

  const [trace, inference] = [await newest('trace'), await newest('inference')];
  expect(trace).toMatchObject({ frameTime: 1e-4, timeUnit: 's' });
  expect(inference).toMatchObject({ inputs: [trace.id], settings: { start, end } });
  expect(Math.abs(inference.result.frames - (end - start) / trace.frameTime)).toBeLessThan(2);
  return { trace, inference };
}
