/** Two coordinates, memory and inertia in the window. The means are those of the solvers' reference tables. */
import { expect } from 'vitest';
import { linearSpace } from '../../../core/numerics/arrays.ts';
import { sharedWindow } from '../../e2e/harness.ts';

const check = sharedWindow('dynamics');

check('two coordinates have a map, an exact curve that is never stale, and runs', async (window) => {
  const { page, field, button, results, plotText, inspect } = window;
  await button('New model').click();
  await button('Curved channel').click();
  await expect.poll(results).toMatch(/0\.4199[^]*Solver’s error[^]*projection\s+0\.2[5-7]/);
  await field('Events').fill('2000');
  await field('Seed').fill('1');
  await button('Run').click();
  await expect.poll(results).toMatch(/2,000[^]*Agrees/);
  await expect.poll(() => plotText('Distribution')).toMatch(/projection/i);
  await inspect('plane');
  await button('Paths').click();
  await page.getByRole('img', { name: 'Transition paths' }).waitFor();
  await inspect('plane-paths');
  await button('Theory').click();
  await page.getByText('this model has two coordinates').first().waitFor();
  await button('Distribution').click();

  const { promise: released, resolve: release } = Promise.withResolvers();
  await page.route('**/api/calls', async (route) => {
    if (route.request().postData().includes('"summary"')) await released;
    await route.continue();
  });
  await page.getByLabel('Potential U(x, y)').fill('2*H*(1-x^2)^2+K*y^2');
  await page.getByText('Computing the exact result…').waitFor();
  expect(await results()).not.toMatch(/0\.\d/);
  const plot = page.getByRole('img', { name: 'Distribution', exact: true });
  expect(await plot.evaluate((element) => Number(getComputedStyle(element).opacity))).toBeLessThan(0.5);
  await inspect('plane-computing');
  release();
  await expect.poll(results).toMatch(/mean ⟨t⟩b\s+0\.1555/);
  await page.unrouteAll();

  await field('y to').fill('0.2');
  await page.getByRole('region', { name: 'Results' }).getByRole('status').getByText(/\by\b/).waitFor();
  await inspect('plane-cut-off');
});

check('a surface table is a potential', async ({ page, button, results, call, inspect }) => {
  const x = linearSpace(-1.4, 1.4, 57);
  const y = linearSpace(-3, 3, 31);
  const values = x.flatMap((along) => y.map((across) => 10 * (1 - along ** 2) ** 2 + 2 * across ** 2));
  const { spec } = await call('item', { id: 1 });
  const surface = { source: 'fes.dat', x, y, values };
  await call('addModel', { name: 'Table', spec: { ...spec, potential: '0', parameters: { W: 1 }, surface } });
  await button('Table').click();
  await page.getByText('57 × 31 points from fes.dat').waitFor();
  await expect.poll(results).toMatch(/mean ⟨t⟩b\s+0\.155/);
  await page.getByRole('img', { name: 'Map' }).waitFor();
  await inspect('surface');
});

check('memory has up to four modes, and inertia a run with no verdict', async (window) => {
  const { page, field, button, results, plotText, inspect } = window;
  await field('H').fill('5');
  await field('Dynamics').selectOption('Memory');
  await expect.poll(results).toContain('Solver’s error');
  await inspect('memory');
  for (const mode of [2, 3, 4]) {
    await button('Add a memory mode').click();
    await field(`Share ${mode}`).waitFor();
  }
  expect(await button('Add a memory mode').count()).toBe(0);
  await field('Share 1').fill('0.9');
  await page.getByRole('alert').getByText('above 1').waitFor();
  await inspect('memory-modes');
  for (const mode of [4, 3, 2]) await button(`Remove mode ${mode}`).click();

  await field('Dynamics').selectOption('Inertia');
  await field('Mass over friction').fill('0.01');
  await field('Share 1').fill('0.8');
  await field('Memory time 1').fill('0.1');
  await field('Events').fill('4000');
  await field('Seed').fill('1');
  await button('Run').click();
  await expect.poll(results).toMatch(/no exact result[^]*projection[^]*4,000[^]*No verdict/);
  const [mean, error] = /Simulated\s+(\S+) ± (\S+)/
    .exec(await results())
    .slice(1)
    .map(Number);
  expect(Math.abs(mean - 0.202282)).toBeLessThan(4 * error);
  await expect.poll(() => plotText('Distribution')).toContain('Shooting');
  await inspect('inertia');

  await button('Sweep…').click();
  await field('Vary').selectOption('Memory time (mode 1)');
  expect(await field('Values of memory time').inputValue()).toBe('0.01:1:9:log');
  await field('Values of memory time').fill('0.05,0.1');
  await page.getByRole('dialog').getByLabel('Events').fill('500');
  await button('Start').click();
  await page.getByText('2 of 2', { exact: true }).waitFor();
  await inspect('inertia-sweep');
});

check('the fastest sampler runs unless another is chosen', async ({ page, field, button, plotText }) => {
  const method = () => field('Method').evaluate((select) => select.selectedOptions[0].text);
  await expect.poll(method).toBe('Fastest: conditioned dynamics');
  await page.getByLabel('Potential U(x)').fill('H*step(0.3-abs(x))');
  await expect.poll(method).toBe('Fastest: lattice walk');
  expect(await page.getByLabel('Time step').count()).toBe(0);
  await field('Events').fill('2000');
  await button('Run').click();
  await expect.poll(() => plotText('Distribution')).toContain('Lattice');
  await field('Method').selectOption('Conditioned dynamics');
  await page.getByRole('alert').getByText('needs a finite force').waitFor();
});
