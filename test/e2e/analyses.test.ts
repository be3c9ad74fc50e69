import { expect } from 'vitest';
import { json } from '../support/cli.ts';
import { sharedWindow } from './harness.ts';

const check = sharedWindow('analyses');
const HAIRPIN = '--potential 3*(1-((x-667)/5)^2)^2 --from 662 --to 672 --diffusion 0.4 --length-unit nm --time-unit us';
const PLOTS = {
  Diffusion: '95% band',
  Trace: 'Recorded',
  Dwells: 'Forward',
  'Path shape': 'Predicted raw',
  Residuals: 'Autocorrelation',
  'D by lag': 'Predicted raw',
  'p(TP|x)': 'Predicted raw',
};

async function importTrace({ at, importFile, button, page }, flags) {
  await json(`trace ${HAIRPIN} --frame-time 1 ${flags} --out`, [at('hairpin.csv')]);
  await importFile(at('hairpin.csv'));
  await button('Import').click();
  await page.getByRole('img', { name: 'Trace', exact: true }).waitFor();
}

/** The value and its interval, widened to three standard errors, hold the truth. */
async function expectEstimate(page, label, truth, within = '.result') {
  const term = page.locator(`${within} dt`).filter({ hasText: new RegExp(`^${label}$`) });
  const [value, low, high] = (await term.locator('+ dd').innerText()).match(/[\d.]+/g).map(Number);
  expect(truth).toBeGreaterThan(value - 1.53 * (value - low));
  expect(truth).toBeLessThan(value + 1.53 * (high - value));
}

check('a noisy trace to its landscape, every plot of it, and a model', async (window) => {
  const { page, button, plotText, inspect, at } = window;
  await importTrace(window, '--frames 4e4 --noise 1');
  await expect.poll(window.results).toMatch(/Noise\s+about (1|0\.9)[^]*Use infer/);
  await window.field('From the wall at').fill('662');
  await window.field('To the wall at').fill('672');
  await inspect('noisy-trace');

  await button('Infer').click();
  await page.getByRole('progressbar').waitFor();
  await button('Cancel').click();
  await page.getByText('No jobs').waitFor();
  expect(await page.getByRole('button', { name: /inferred from/ }).count()).toBe(0);

  await button('Infer').click();
  await expectEstimate(page, 'Barrier', 3);
  await expectEstimate(page, 'D', 0.4);
  await page.getByText('Grade: good').waitFor();
  await page.getByText('Instrument', { exact: true }).click();
  await expectEstimate(page, 'Noise', 1, 'aside');
  await button('Instrument models').click();
  await page.getByRole('rowheader', { name: 'white noise (chosen)' }).waitFor();
  await expect.poll(() => plotText('Free energy')).toContain('95% band');
  await expect.poll(() => plotText('Durations')).toMatch(/True.*Predicted raw.*Raw/);
  await inspect('inference');
  for (const [title, words] of Object.entries(PLOTS)) {
    await button(title).click();
    await expect.poll(() => plotText(title)).toContain(words);
  }
  await inspect('inference-checks');
  expect(String(await window.download('Save profile', at('profile.csv')))).toMatch(
    /^x \(nm\),U \(kT\),D \(nm\^2\/us\)/,
  );
  expect(String(await window.download('Save report', at('report.txt')))).toMatch(
    /white noise[^]*Methods\nThe trace .* Rhob \d/,
  );

  // The numbers follow a dragged wall, and the walls can be kept as a new result.
  const shownMean = async () => parseFloat(await page.locator('.result dd').first().innerText());
  const stored = await shownMean();
  await button('Free energy').click();
  const { x, y, width, height } = await window.pane('Free energy').getByRole('slider').first().boundingBox();
  await window.drag([x + width / 2, y + height / 2], [x + width / 2 + 60, y + height / 2]);
  await expect.poll(shownMean).toBeLessThan(0.9 * stored);
  await inspect('inference-moved');
  const mean = await shownMean();
  await button('Keep these walls').click();
  await expect.poll(() => window.field('Name').inputValue()).toMatch(/, walls 66[\d.]+ and 672$/);
  await button('Make a model').click();
  await page.getByLabel('Diffusion coefficient').waitFor();
  const { items } = await window.call('project');
  const { spec } = await window.call('item', { id: items.at(-1).id });
  expect((await window.call('headline', { spec })).mean / mean).toBeCloseTo(1, 1);
});

check('a preset is fitted at the trace’s own scale, from values that are typed', async (window) => {
  const { page, button, field } = window;
  await importTrace(window, '--frames 2e5');
  await expect.poll(window.results).toContain('none seen');
  await field('From the wall at').fill('662');
  await field('To the wall at').fill('672');
  await field('Model').selectOption('Preset: Double well');
  await page.getByText('W = 5, x0 = 667').waitFor();
  await field('H is fixed at').fill('3');
  await window.inspect('fit-form');
  await button('Fit').click();
  await expectEstimate(page, 'D', 0.4);
  await page.getByText('Agrees').waitFor();
  await window.inspect('fit-preset');
});
