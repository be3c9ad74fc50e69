/** Working in a live plot. */
import { expect } from 'vitest';
import { sharedWindow } from '../../e2e/harness.ts';
import { specOf } from '../../support/models.ts';
import { numbersIn } from '../../support/window.ts';

const check = sharedWindow('plots', { viewport: { width: 1024, height: 700 } });
const WELL = specOf('H*(1-x^2)^2', -1, 1, { parameters: { H: 4 } });
const SETTINGS = { method: 'conditioned', walls: 'corrected', events: 1000, seed: 1 };
const widthOf = ([min, max]) => max - min;
const listed = (page, name) => page.getByRole('navigation').getByRole('button', { name: new RegExp(`^${name}`) });

check('a plot zooms and pans with the mouse, and with keys after a click', async (window) => {
  const { page, plotView, placeOn, drag } = window;
  const on = (across, down) => placeOn('Distribution', across, down);
  const after = (action) => window.viewAfter('Distribution', action);
  const isHome = () => expect.poll(() => plotView('Distribution')).toEqual(home);
  await page.getByRole('switch', { name: 'Exact' }).waitFor();
  const home = await plotView('Distribution');
  const shares = (view, of = home) => ['x', 'y'].map((axis) => widthOf(view[axis]) / widthOf(of[axis]));

  await page.mouse.move(...(await on(0.5, 0.5)));
  const wheeled = await after(() => page.mouse.wheel(0, -100));
  expect(Math.max(...shares(wheeled))).toBeLessThan(0.95);
  await page.keyboard.down('Shift');
  expect((await after(() => page.mouse.wheel(0, -100))).x).toEqual(wheeled.x);
  await page.keyboard.up('Shift');
  await page.mouse.dblclick(...(await on(0.5, 0.5)));
  await isHome();

  const boxed = await after(async () => drag(await on(0.3, 0.2), await on(0.6, 0.5)));
  for (const share of shares(boxed)) expect(Math.abs(share - 0.36)).toBeLessThan(0.05);
  await window.pane('Distribution').getByRole('button', { name: 'Pan' }).click();
  await drag(await on(0.6, 0.5), await on(0.4, 0.6));
  const panned = await plotView('Distribution');
  expect(shares(panned, boxed)).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  expect([panned.x[0] > boxed.x[0], panned.y[0] > boxed.y[0]]).toEqual([true, true]);
  await window.pane('Distribution').getByRole('button', { name: 'Reset zoom' }).click();
  await isHome();

  await page.mouse.click(...(await on(0.5, 0.5)));
  const keyed = await after(() => page.keyboard.press('+'));
  expect(shares(keyed)).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.5, 2)]);
  const moved = await after(() => page.keyboard.press('ArrowRight'));
  expect(moved.x[0]).toBeCloseTo(keyed.x[0] + widthOf(keyed.x) / 4, 3);
  await page.keyboard.press('0');
  await isHome();
});

check('an export has the view and the series that are on show', async (window) => {
  const { page, button, download, plotText, at } = window;
  await button('Run').click();
  await expect.poll(window.results).toMatch(/Events\s+100,000/);
  await expect.poll(() => plotText('Distribution')).toContain('Conditioned');
  const view = await window.viewAfter('Distribution', () => page.getByRole('img', { name: 'Distribution' }).press('+'));
  await page.getByRole('switch', { name: 'Conditioned' }).click();
  await page.getByRole('switch', { name: 'Conditioned', checked: false }).waitFor();
  await page.keyboard.press('ControlOrMeta+e');
  const [{ series }] = JSON.parse(await download('JSON', at('view.json'))).panels;
  expect(series.map(({ label }) => label)).toEqual(['Exact']);
  expect([series[0].x[0], series[0].x.at(-1)]).toEqual(view.x.map((end) => expect.closeTo(end, 3)));
});

check('values near 10⁻²⁰ are drawn, read out and zoomed, on both kinds of axis', async (window) => {
  const { page, button, call, placeOn, plotView } = window;
  // Free diffusion over a length L takes L²/6D, and its density ends as (2π²D/L²) exp(−π²Dt/L²).
  await call('addModel', { name: 'Fast', spec: specOf('0', 0, 1, { diffusion: '1e19', timeUnit: 's' }) });
  await listed(page, 'Fast').click();
  await expect.poll(async () => (await plotView('Distribution')).x[1]).toBeLessThan(1e-18);
  for (const axis of ['log y', 'log x']) {
    await page.mouse.move(...(await placeOn('Distribution', 0.9, 0.5)));
    await expect.poll(() => page.getByRole('tooltip').innerText()).toMatch(/× 10.*s[^]*Exact/);
    const [t, density] = numbersIn(await page.getByRole('tooltip').innerText());
    expect(density / (2e19 * Math.PI ** 2 * Math.exp(-1e19 * Math.PI ** 2 * t))).toBeCloseTo(1, 1);
    await window.viewAfter('Distribution', () => button(axis).click());
  }
  const whole = await plotView('Distribution');
  const { x } = await window.viewAfter('Distribution', () =>
    page.getByRole('img', { name: 'Distribution' }).press('+'),
  );
  expect(Math.log(x[1] / x[0]) / Math.log(whole.x[1] / whole.x[0])).toBeCloseTo(0.5, 2);
});

check('overlays outlast a visit elsewhere, and their names stay text and name their series', async (window) => {
  const { page, field, button, call, placeOn, plotText } = window;
  const name = '<img src=x> {a|b} {c}';
  await call('addModel', { name, spec: WELL });
  await field('Overlay a model or a run').selectOption({ label: `${name} (model 2)` });
  await listed(page, '<img').click();
  await expect.poll(() => field('Name').inputValue()).toBe(name);
  await listed(page, 'Double well').click();
  await expect.poll(() => plotText('Distribution')).toContain(name);
  await page.getByRole('switch', { name: 'Double well' }).click();
  await page.mouse.move(...(await placeOn('Distribution', 0.4, 0.6)));
  await expect.poll(() => page.getByRole('tooltip').innerText()).toContain(`${name}: `);
  expect(await page.locator('img[src=x]').count()).toBe(0);

  await button('Export Distribution').click();
  await button('Keep and edit').click();
  await page.getByRole('group', { name }).waitFor();
  expect(await page.getByRole('complementary').innerText()).not.toMatch(/exact-\d/);
});

check('in a small window a sweep’s status and a map stay in sight, and a cell opens its point', async (window) => {
  const { page, field, button, call, placeOn } = window;
  await call('startSweep', { spec: WELL, vary: ['H=2,3,4', 'D=1,2,3'], settings: SETTINGS });
  await listed(page, 'Sweep of H').click();
  await page.getByText('9 of 9').waitFor();
  await field('Quantity').selectOption('Standard deviation');
  const right = async (locator) => locator.evaluate((element) => element.getBoundingClientRect().right);
  expect(await right(page.getByRole('columnheader', { name: 'Status' }))).toBeLessThanOrEqual(
    await right(page.getByRole('main')),
  );
  await button('Heat map').click();
  await expect.poll(() => window.plotText('Sweep')).toContain('Exact values');
  await page.mouse.move(...(await placeOn('Sweep', 0.5, 0.45)));
  await expect.poll(() => page.getByRole('tooltip').innerText()).toMatch(/H = 3\s+D = 2/);
  await page.mouse.click(...(await placeOn('Sweep', 0.5, 0.45)));
  await expect.poll(() => field('Name').inputValue()).toMatch(/^D = 2, H = 3/);

  await call('addModel', { name: 'Plane', spec: { ...WELL, potential: 'H*(1-x^2)^2+y^2', yRange: [-4, 4] } });
  await listed(page, 'Plane').click();
  await page.locator('[aria-label=Map][aria-description]').waitFor();
  const map = await page.getByRole('img', { name: 'Map' }).boundingBox();
  expect([map.width > 320, map.height > 260]).toEqual([true, true]);
  await window.inspect('small-map');
});

check('variables go by their plain names', async ({ page, field, call, results }) => {
  const spec = { ...WELL, memory: [[0.5, 0.1]] };
  await call('startSweep', { spec, vary: ['memoryTime=0.1', 'D=2'], settings: null });
  await listed(page, 'Sweep of memory time').click();
  expect(await field('Against').innerText()).toContain('memory time');
  // A factor on a D of 1 is D.
  await expect.poll(() => page.getByRole('complementary').locator('.facts').innerText()).toMatch(/\bD\s+2\b/);
  await page.getByRole('cell', { name: 'done' }).click();
  await expect.poll(results).toContain('The point D = 2, memory time = 0.1');
});
