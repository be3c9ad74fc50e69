import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { json, rhob } from '../support/cli.ts';
import { specOf } from '../support/models.ts';
import { sharedWindow } from '../e2e/harness.ts';

const check = sharedWindow('figures');
const WELL = specOf('H*(1-x^2)^2', -1, 1, { parameters: { H: 4 } });
const SETTINGS = { method: 'conditioned', walls: 'corrected', events: 2000, seed: 1 };

const texts = (svg) => [...String(svg).matchAll(/>([^<>]+)<\/text>/g)].map(([, text]) => text);
const rows = (csv) => String(csv).match(/^[^#\n].*/gm);
const listed = ({ page }, name) => page.getByRole('navigation').getByRole('button', { name: new RegExp(`^${name}`) });

async function keep({ button }, title) {
  await button(`Export ${title}`).click();
  await button('Keep and edit').click();
  await button('Add panel…').waitFor();
}

async function addPlot({ page, button }, what, plot) {
  await button(`Add ${what}…`).click();
  await page.getByRole('dialog').getByLabel('Plot', { exact: true }).selectOption(plot);
  await button('Add').click();
}

async function drag({ page }, handle, dx, dy) {
  // A ring moves when the preview catches up with the last edit.
  const ring = page.locator(`figure[aria-busy="false"] [data-handle="${handle}"]`);
  await ring.hover();
  const { x, y, width, height } = await ring.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy);
  await page.mouse.up();
}

check('font size, colours, own labels in TeX, text and arrows reach the file', async (window) => {
  const { page, field, button, download, at } = window;
  await window.call('addModel', { name: 'Timed', spec: { ...WELL, timeUnit: 'us' } });
  await listed(window, 'Timed').click();
  await expect.poll(() => window.plotText('Distribution')).toContain('µs');
  await keep(window, 'Distribution');
  await expect.poll(() => field('Label of x').inputValue()).toBe('$t$ (µs)');
  await field('Font size (pt)').fill('12');
  await field('Any colour').fill('#aa3399');
  await field('Label of x').fill(String.raw`$\langle t \rangle \frac{a}{\sqrt{b}} \text{ in all}$`);
  await button('Add arrow').click();
  await field('Text').fill('Peak');
  const pointed = Number(await field('Points at x').inputValue());
  await drag(window, 'tip 1', -40, 0);
  expect(Number(await field('Points at x').inputValue())).toBeLessThan(pointed);
  await window.inspect('figure-text');

  const svg = String(await download('SVG', at('one.svg')));
  expect(texts(svg).join('|')).toContain('⟨|t|⟩|a|b|in all');
  expect(texts(svg).filter((text) => text.includes('µs'))).toHaveLength(1);
  expect(svg).toMatch(/font-size="12"[^>]*>Peak</);
  expect(svg).toContain('stroke="#aa3399"');
  await page.getByText('Exported the SVG.').waitFor();

  await field('Points at x').fill('1e6');
  await page.getByText('points outside the axes').waitFor();
});

check('panels and insets are added, moved and taken back', async (window) => {
  const { page, field, button, download, at } = window;
  const panels = async () => [
    ...new Set(rows(await download('CSV', at('panels.csv'))).map((row) => row.split(',', 2).join())),
  ];
  await keep(window, 'Distribution');
  await addPlot(window, 'inset', 'Potential');
  await expect.poll(() => field('Left (%)').inputValue()).toBe('64');
  await drag(window, 'inset', -60, 0);
  expect(Number(await field('Left (%)').inputValue())).toBeLessThan(64);
  await addPlot(window, 'panel', 'Diffusion coefficient');
  await button('(b)').waitFor();
  await window.inspect('figure-panels');
  expect(await panels()).toEqual(['panel,series', 'a,exact-0', 'a-inset,energy', 'b,diffusion']);
  await button('Move back').click();
  expect(await panels()).toEqual(['panel,series', 'a,diffusion', 'b,exact-0', 'b-inset,energy']);
  await button('(b)').click();
  await button('Remove').click();
  expect(await panels()).toEqual(['panel,series', 'a,diffusion']);
  await page.keyboard.press('ControlOrMeta+z');
  await button('(b) inset').waitFor();
});

check('U is shown and exported in the model’s own unit', async (window) => {
  const { button, call, download, plotText, at } = window;
  await call('addModel', { name: 'Molar', spec: { ...WELL, energyUnit: 'kJ/mol', temperature: 300 } });
  await listed(window, 'Molar').click();
  await button('U in kJ/mol').click();
  await expect.poll(() => plotText('Potential')).toContain('kJ/mol');
  await keep(window, 'Potential');
  const top = async () => {
    const points = rows(await download('CSV', at('energy.csv'))).map((row) => row.split(',').slice(3, 5).map(Number));
    return points.find(([x]) => Math.abs(x) < 0.005)[1];
  };
  expect(await top()).toBeCloseTo(4, 3);
  await window.field('U in the model’s own energy unit').uncheck();
  expect(await top()).toBeCloseTo(4000 / (8.314463 * 300), 3);
});

check('a figure is marked when its model changes, and can be frozen or restored', async (window) => {
  const { page, field, button, download, at } = window;
  const numbers = async () => rows(await download('CSV', at('kept.csv')));
  const setHeight = async (height, mark) => {
    await listed(window, 'Double well').click();
    await field('H').fill(height);
    await listed(window, 'Distribution').filter({ hasText: mark }).click();
  };
  await keep(window, 'Distribution');
  const kept = await numbers();
  await setHeight('5', 'changed');
  await page.getByText('“Double well” has been edited since this figure was kept.').waitFor();
  await window.inspect('figure-changed');
  const changed = await numbers();
  expect(changed).not.toEqual(kept);

  await button('Restore').click();
  await button('Unfreeze').waitFor();
  expect(await numbers()).toEqual(kept);
  await button('Unfreeze').click();
  await button('Freeze').click();
  await setHeight('7', 'frozen');
  expect(await numbers()).toEqual(changed);
  const { id } = (await window.call('project')).items.find(({ kind }) => kind === 'figure');
  await json(`export --figure ${id} --project`, [at('first.rhob'), '--out', at('command.csv')]);
  expect(rows(readFileSync(at('command.csv')))).toEqual(changed);

  await button('Unfreeze').click();
  await page.getByText('Changed.').waitFor();
  const { stderr } = await rhob(`export --figure ${id} --project`, [at('first.rhob'), '--out', at('command.csv')]);
  expect(stderr).toContain('has been edited since this figure was kept');
  await button('Accept').click();
  await page.getByText('This figure follows').waitFor();
});

check('a sweep says what it leaves out, and its table and a run’s durations are exported', async (window) => {
  const { page, button, call, download, plotText, at } = window;
  const sweep = async (name, vary, settings) =>
    call('annotate', { id: await call('startSweep', { spec: WELL, vary: [vary], settings }), name });
  await sweep('Many', 'H=2:9:40', null);
  await listed(window, 'Many').click();
  await page.getByText('40 of 40').waitFor();
  await button('Densities').click();
  await expect.poll(() => plotText('Sweep')).toContain('7 of 40 curves shown');
  await window.inspect('sweep-densities');
  expect(rows(await download('Table as CSV', at('table.csv')))).toHaveLength(41);
  await button('Export Sweep').click();
  expect(texts(await download('SVG', at('family.svg')))).toContain('7 of 40 curves shown');
  await button('Close').click();

  await sweep('Long', 'H=2:9:4', { ...SETTINGS, events: 1e8 });
  await listed(window, 'Long').click();
  expect(await page.getByText(/Simulating/).innerText()).not.toMatch(/[-−]\d/);
  await button('Cancel').click();
  await expect.poll(() => plotText('Sweep')).toContain('4 of 4 points not simulated');
  await window.inspect('sweep-cancelled');

  await sweep('Short', 'H=2:3:2', SETTINGS);
  await listed(window, 'Short').click();
  await page.getByRole('cell', { name: '±' }).first().click();
  const [heading, ...durations] = rows(await download('Durations as CSV', at('durations.csv')));
  expect([heading, durations.filter((duration) => duration > 0).length]).toEqual(['duration', 2000]);
});

check('a wall’s handle stands out from the curve', async ({ page }) => {
  const handle = await page.getByRole('slider', { name: 'Far wall' }).evaluate((element) => {
    const { backgroundColor, boxShadow } = getComputedStyle(element, '::after');
    return { channels: backgroundColor.match(/\d+/g).map(Number), boxShadow };
  });
  expect(Math.max(...handle.channels)).toBeLessThan(64);
  expect(handle.boxShadow).toContain('rgb(255, 255, 255)');
});
