/** A newcomer's first hour. */
import { availableParallelism } from 'node:os';
import { expect } from 'vitest';
import { linearSpace } from '../../core/numerics/arrays.ts';
import { json } from '../support/cli.ts';
import { windowTest } from './harness.ts';

/** Several seconds' work on any machine, so that there is time to interrupt it. */
const SWEEP_EVENTS = 400_000 * availableParallelism();
export const LIGHT = { colorScheme: 'light', viewport: { width: 1100, height: 700 } };
export const DARK = { colorScheme: 'dark', viewport: { width: 1920, height: 1080 } };

export function quickJourneys(look) {
  windowTest(
    'from first start to a PDF of simulation on theory in three clicks, and all there after a restart',
    async ({ at, open }) => {
      const first = await open(undefined, look);
      await expect.poll(first.results).toContain('0.155532');
      await expect.poll(() => first.plotText('Distribution')).toContain('Exact');
      await first.inspect('first-start');
      await first.button('Run').click();
      await expect.poll(first.results).toMatch(/Events\s+100,000/);
      await expect.poll(() => first.plotText('Distribution')).toContain('Conditioned');
      await first.inspect('simulated');
      await first.button('Export Distribution').click();
      await first.page.getByAltText('Preview of Distribution').waitFor();
      await first.inspect('export');
      const pdf = (await first.download('PDF', at('figure.pdf'))).toString('latin1');
      expect(pdf).toMatch(/^%PDF/);
      expect(pdf).toContain('FontFile2');
      const before = await first.results();
      await first.close();

      const second = await open(undefined, look);
      await expect.poll(second.results).toBe(before);
    },
  );

  windowTest('a profile in kJ/mol to a mean duration in microseconds', async ({ at, open }) => {
    // The reference table's hairpin: 9 kT, W = 7 nm, walls at ±4.5 nm, D = 0.44 nm²/µs.
    const rows = linearSpace(-9, 9, 361).map((x) =>
      `${x.toFixed(2)};${(2.494339 * 9 * (1 - (x / 7) ** 2) ** 2).toFixed(6)}`.replaceAll('.', ','),
    );
    const file = at.write('hairpin.csv', ['Hairpin 20R55', '', 'x (nm);G (kJ/mol)', ...rows].join('\r\n'));
    const window = await open(undefined, look);
    await window.importFile(file);
    const dialog = window.page.getByRole('dialog');
    await window.button('Import').click();
    await dialog.getByText('need a temperature').waitFor();
    await dialog.getByLabel('Temperature (K)').fill('300');
    await dialog.getByLabel('Time unit').selectOption('µs');
    await window.inspect('import');
    await window.button('Import').click();
    await window.page.getByText('361 rows from hairpin.csv').waitFor();
    expect(await window.field('From the wall at').inputValue()).toBe('-7');
    await window.field('From the wall at').fill('-4.5');
    await window.field('To the wall at').fill('4.5');
    await window.page.getByLabel('Diffusion coefficient').fill('0.44');
    await expect.poll(window.results).toMatch(/11\.05[56]\d* µs/);
    await window.inspect('profile');
  });
}

export function longJourneys(look) {
  windowTest('a sweep of H, killed, resumed, and plotted against the paper’s estimate', async ({ at, open }) => {
    const first = await open(at('sweep.rhob'), look);
    await first.button('Sweep…').click();
    const dialog = first.page.getByRole('dialog');
    expect(await first.field('Values of H').inputValue()).toBe('2:20:10');
    await dialog.getByLabel('Events').fill(String(SWEEP_EVENTS));
    await dialog.getByText(/10 points\. Estimated time \d/).waitFor();
    await first.inspect('sweep-dialog');
    await first.button('Start').click();
    await first.page
      .getByRole('cell', { name: /agrees/ })
      .first()
      .waitFor();
    await first.close('SIGKILL');

    const second = await open(at('sweep.rhob'), look);
    await second.page.getByText('1 job not finished').waitFor();
    await second.button('Resume').click();
    await second.page.getByRole('button', { name: /Sweep of H/ }).click();
    await second.page.getByRole('progressbar').waitFor();
    await second.inspect('sweep-running');
    await second.page.getByText('10 of 10').waitFor({ timeout: 150_000 });
    await expect.poll(() => second.plotText('Sweep')).toMatch(/Exact.*1\.27.*Simulated/);
    await second.inspect('sweep');
    await second.page.getByRole('row', { name: /^10 0\.15553 / }).click();
    await expect.poll(second.results).toMatch(new RegExp(`0\\.155532[^]*${SWEEP_EVENTS.toLocaleString('en-US')}`));
    await second.inspect('sweep-point');
  });

  windowTest('a trace to a fitted D with its interval', async ({ at, open }) => {
    await json('trace --potential double-well --set H=3 --diffusion 2 --frame-time 0.0085 --frames 2e6 --out', [
      at('trace.csv'),
    ]);
    const window = await open(undefined, look);
    await window.importFile(at('trace.csv'));
    await window.inspect('import-trace');
    await window.button('Import').click();
    await window.page.getByRole('img', { name: 'Trace', exact: true }).waitFor();
    expect(Number(await window.field('To the wall at').inputValue())).toBeCloseTo(1, 1);
    await window.inspect('trace');
    await window.button('Fit').click();
    const [value, low, high] = (await window.page.locator('.result dd').first().innerText())
      .match(/[\d.]+/g)
      .map(Number);
    expect(Math.abs(value / 2 - 1)).toBeLessThan(0.03);
    expect(low).toBeLessThan(value);
    expect(high).toBeGreaterThan(value);
    await expect.poll(() => window.plotText('Fit')).toContain('Open-boundary fit');
    await window.inspect('fit');
  });
}
