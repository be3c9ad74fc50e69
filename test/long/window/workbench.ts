import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'vitest';
import { json, launch, succeed, BIN } from '../../support/cli.ts';
import { sharedWindow } from '../../e2e/harness.ts';

const HOSTILE = '<img src=x onerror=alert(1)> a&b "c" {d} =1+1';
const check = sharedWindow('the workbench', { viewport: { width: 1440, height: 900 } });

check(
  'sliders and walls move the exact result, and a fault keeps the last good one',
  async ({ page, field, results, plotText, inspect }) => {
    await field('H slider').fill('3');
    await expect.poll(results).toContain('0.339308');

    const wall = await page.getByRole('slider', { name: 'Far wall' }).boundingBox();
    await page.mouse.move(wall.x + 6, wall.y + 40);
    await page.mouse.down();
    await page.mouse.move(wall.x - 40, wall.y + 40, { steps: 5 });
    await page.mouse.up();
    const dragged = Number(await field('To the wall at').inputValue());
    expect(dragged).toBeGreaterThan(0.2);
    expect(dragged).toBeLessThan(0.8);
    await expect.poll(results).not.toContain('0.339308');
    await field('To the wall at').fill('W');
    await expect.poll(results).toContain('0.339308');

    await page.getByLabel('Potential U(x)').fill('H*(1-x^2');
    await page.getByRole('alert').getByText('position 3').waitFor();
    expect(await results()).toContain('0.339308');
    expect(await plotText('Distribution')).toContain('Exact');
    await inspect('syntax-error');

    await page.getByLabel('Potential U(x)').fill('k*x');
    await page.getByRole('alert').getByText('Unknown name "k"').waitFor();
    await field('k').fill('0');
    await expect.poll(results).toContain('0.666667');
  },
);

check('the paper’s results are all on show', async ({ page, field, button, results, plotText, inspect }) => {
  await field('H').fill('3');
  await field('Method').selectOption('Brute force');
  await field('Seed').fill('1');
  await button('Run').click();
  await expect.poll(results).toMatch(/10,000/);
  for (const title of [
    'Open-boundary parabola',
    'Reconstruction from moments',
    'Short-time law',
    'Long-time tail',
    'Quadratic propagator',
  ])
    await field(title).check();
  await button('log y').click();
  await expect.poll(() => plotText('Distribution')).toMatch(/From 5 moments.*Quadratic propagator/);
  await page.getByText('It holds only for a flat or linear').first().scrollIntoViewIfNeeded();
  await expect.poll(() => page.locator('.formula:has(math)').count()).toBe(5);
  await inspect('approximations');

  await button('Paths').click();
  await expect.poll(() => plotText('Trajectory')).toContain('Transition events');
  await expect.poll(() => plotText('Transition paths')).toMatch(/Sampled.*Optimal/);
  await inspect('paths');
  await button('One event').click();
  await expect.poll(() => plotText('One event')).toContain('arrives');

  await button('Theory').click();
  for (const view of ['Moments', 'Ratios', 'Spectrum']) {
    await button(view).click();
    await page.getByRole('img', { name: view }).waitFor();
    await inspect(view.toLowerCase());
  }
  await field('H').fill('30');
  await page
    .getByRole('alert')
    .getByText(/years.*conditioned dynamics/)
    .waitFor();
  await field('H').fill('10');
  await page.getByRole('row', { name: /35\.993.*37 2\.8%/ }).waitFor();
});

check(
  'a run can be cancelled, extended, overlaid, and repeated from its command',
  async ({ page, field, button, results, plotText, inspect }) => {
    await field('Events').fill('1e8');
    await button('Run').click();
    await expect.poll(results).toContain('Simulated');
    await button('Cancel').click();
    await page.getByRole('button', { name: /stopped/ }).waitFor();

    await field('H').fill('5');
    await field('Events').fill('1000');
    await button('Run').click();
    await page.getByRole('button', { name: /^H\s=\s5, W\s=\s1/ }).click();
    await button('Extend').click();
    await expect.poll(results).toMatch(/Events\s+10,000/);
    const command = (await page.locator('code').innerText()).replace(/^rhob/, '"$0" "$1"');
    const again = await succeed(launch('bash', ['-c', command, process.execPath, BIN]));
    expect(await results()).toContain(/mean +([\d.]+ ± [\d.]+)/.exec(again)[1]);

    await field('Overlay a model or a run').selectOption('H = 10, W = 1 · Double well · Conditioned (run 2)');
    await field('Time axis').selectOption('Time over the mean');
    await expect.poll(async () => (await plotText('Distribution')).match(/Double well · Conditioned/g)?.length).toBe(2);
    await inspect('overlay');
  },
);

check(
  'a grid gives a heat map and a family of densities',
  async ({ page, field, button, plotText, results, inspect }) => {
    await button('Sweep…').click();
    await button('Add a parameter').click();
    await page.getByLabel('Simulate every point').uncheck();
    await button('Start').click();
    await page.getByText('100 of 100').waitFor();
    await inspect('heat-map');
    await button('Densities').click();
    await field('At W').selectOption('1');
    await expect.poll(() => plotText('Sweep')).toMatch(/H = 20/);
    await inspect('family');
    await page.getByRole('row', { name: /^10 1 0\.15553/ }).click();
    await expect.poll(results).toContain('0.155532');
  },
);

check('sweeps over Δt with two samplers share a plot', async ({ at, page, field, plotText, inspect }) => {
  for (const method of ['conditioned', 'brute-force']) {
    await json(
      `sweep --potential double-well --set H=3 --vary dt=1e-3:5e-2:6:log --walls plain --method ${method} --project`,
      [at('first.rhob')],
    );
  }
  await page
    .getByRole('button', { name: /^Sweep of dt/ })
    .nth(1)
    .click();
  await field('Overlay another sweep').selectOption({ index: 1 });
  await expect.poll(() => plotText('Sweep')).toMatch(/Error of the mean.*Brute force/);
  await inspect('time-steps');
});

check(
  'names and labels stay text, and a deletion can be undone',
  async ({ at, page, field, button, download, inspect }) => {
    await field('Name').fill(HOSTILE);
    await button(HOSTILE).waitFor();
    await button('Export Distribution').click();
    await button('Keep and edit').click();
    await field('In the legend').fill(HOSTILE);
    await field('Label of x').fill('Duration $\\tau_{\\mathrm{TP}}$');
    await button('Repeat').click();
    await field('y scale').selectOption('Log');
    await inspect('figure-editor');
    const svg = (await download('SVG', at('figure.svg'))).toString();
    expect(svg).toContain('&#60;img src=x');
    expect(svg).not.toContain('<img');
    expect(svg).toMatch(/τ.*\(b\)/s);
    expect(await page.locator('img[src=x]').count()).toBe(0);
    await button('Copy picture').click();
    await page.getByText('Copied the picture.').waitFor();

    await button('Delete').click();
    await button('Undo').waitFor();
    expect(await button('Distribution').and(page.locator('nav *')).count()).toBe(0);
    await button('Undo').click();
    await page.getByAltText('Preview of Distribution').waitFor();
    await field('Search names and notes').fill('onerror');
    expect(await page.getByRole('navigation').getByRole('listitem').count()).toBe(1);
  },
);

check(
  'projects can be made, copied and opened, and a foreign file is refused',
  async ({ at, page, button, field, choosePath, inspect }) => {
    const fromMenu = (project, item) => async () => (await button(project).click(), await button(item).click());
    await field('H').fill('3');
    await choosePath(fromMenu('first', 'Save a copy…'), at('copy.rhob'));
    await expect.poll(() => existsSync(at('copy.rhob'))).toBe(true);
    expect((await json('theory --model', [`${at('copy.rhob')}:1`])).mean).toBeCloseTo(0.339308313, 8);

    await choosePath(fromMenu('first', 'New project…'), at('second.rhob'));
    await button('second').waitFor();
    await button('Delete').click();
    await page.getByText('This project is empty').waitFor();
    await inspect('empty');
    await choosePath(fromMenu('second', 'Open…'), at.write('notes.rhob', 'plain text'));
    await page.getByText('is not a Rhob project').waitFor();
    await inspect('open-dialog');
    await page.keyboard.press('Escape');
    await fromMenu('second', `first.rhob in ${basename(at())}`)();
    await expect.poll(() => field('H').inputValue()).toBe('3');

    await fromMenu('first', 'Open the example project')();
    await page.getByAltText(/Preview of 1\. A trajectory/).waitFor();
    await inspect('example');
  },
);

check('pasted durations are fitted', async ({ at, page, button, inspect }) => {
  await json('simulate --potential double-well --diffusion 5 --events 500 --seed 1 --durations', [at('d.txt')]);
  const text = readFileSync(at('d.txt'), 'utf8');
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
  await page.getByText('500 rows.').waitFor();
  await button('Import').click();
  await page.getByRole('img', { name: 'Durations' }).waitFor();
  await inspect('durations');
  await button('Fit').click();
  expect(parseFloat(await page.locator('.result dd').first().innerText())).toBeCloseTo(5, 0);
});
