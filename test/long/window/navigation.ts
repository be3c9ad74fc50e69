/** Finding one's way. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../support/cli.ts';
import { sharedWindow } from '../../e2e/harness.ts';

const check = sharedWindow('finding one’s way', { colorScheme: 'dark' });

check('the keys reach every pane and the main actions', async ({ page, field, button, results, inspect }) => {
  const press = (keys) => page.keyboard.press(keys.replace('Ctrl', 'ControlOrMeta'));
  const pane = () => page.evaluate(() => document.activeElement.closest('nav, main, aside')?.tagName);
  for (const expected of ['NAV', 'MAIN', 'ASIDE', 'NAV']) {
    await press('F6');
    expect(await pane()).toBe(expected);
  }
  await press('Ctrl+3');
  await press('Tab');
  await press('Tab');
  await page.keyboard.type('3');
  await expect.poll(results).toContain('0.339308');
  await press('Ctrl+Enter');
  await expect.poll(results).toMatch(/Events\s+100,000/);
  for (const [keys, name] of Object.entries({ 'Ctrl+e': 'Export', 'Ctrl+Shift+Enter': 'Sweep', 'Ctrl+i': 'Import' })) {
    await press(keys);
    await page.getByRole('dialog', { name }).waitFor();
    await press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  await press('Ctrl+1');
  await press('ArrowDown');
  await button('Extend').waitFor();
  const run = page.getByRole('navigation').getByRole('listitem').last();
  const label = async () => (await run.innerText()).replace(/\s+/g, ' ');
  await expect.poll(label).toMatch(/^H = 3, W = 1 Double well · [A-Za-z]+$/);
  expect(await run.getByRole('button').evaluate((row) => row.scrollWidth <= row.clientWidth)).toBe(true);
  await press('Delete');
  await page.getByText(/^Deleted “H = 3/).waitFor();

  await press('Ctrl+Shift+m');
  await inspect('new-model');
  await press('ArrowDown');
  await press('Enter');
  await expect.poll(() => field('Name').inputValue()).toBe('Free diffusion');
  await press('F2');
  await page.keyboard.type('Flat');
  await button('Flat').waitFor();
});

check('F1 shows every page of the manual, with its pictures and links, and the keys', async (window) => {
  const { page, button, field, inspect } = window;
  await page.keyboard.press('F1');
  const article = page.getByRole('article');
  await article.getByRole('heading', { name: 'The workbench' }).waitFor();
  await inspect('help');

  const pages = await page.getByRole('list', { name: 'Pages' }).getByRole('button').all();
  const files = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  expect(pages).toHaveLength(files.length + 2);
  const places = new Set();
  const links = new Set();
  let pictures = 0;
  for (const entry of pages.slice(1)) {
    await entry.click();
    const found = await article.evaluate(async (element) => ({
      name: element.dataset.page,
      sections: [...element.querySelectorAll('[data-section]')].map(({ dataset }) => dataset.section),
      links: [...element.querySelectorAll('a')].map((link) => link.getAttribute('href').slice(1)),
      pictures: (await Promise.all([...element.querySelectorAll('img')].map((image) => image.decode()))).length,
    }));
    for (const place of [found.name, ...found.sections.map((section) => `${found.name}#${section}`)]) places.add(place);
    for (const link of found.links) links.add(link);
    pictures += found.pictures;
  }
  expect([...links].filter((link) => !places.has(link))).toEqual([]);
  expect(pictures).toBeGreaterThan(10);

  await button('Rhob').click();
  await article.getByRole('link', { name: 'Gallery' }).first().click();
  await article.getByRole('heading', { name: 'The short-time law' }).waitFor();
  await inspect('help-gallery');
  await button('‹ Back').click();
  await article.getByRole('heading', { name: 'Rhob', exact: true }).waitFor();
  await field('Search the manual').fill('sbatch');
  await expect.poll(() => button('The workbench').count()).toBe(0);
  await button('Keyboard shortcuts').click();
  await article
    .getByRole('row', { name: /F6 Go to the next pane/ })
    .first()
    .waitFor();
  await inspect('shortcuts');
});

check('a project is renamed, and keeps its history', async ({ at, page, button, field }) => {
  await field('H').fill('3');
  at.write('taken.rhob', '');
  await button('first').click();
  await button('Rename…').click();
  await field('Project’s name').fill('taken');
  await button('Rename').click();
  await page.getByRole('alert').getByText('already').waitFor();
  await field('Project’s name').fill('Hairpin 20R55');
  await page.keyboard.press('Enter');
  await button('Hairpin 20R55').waitFor();
  expect([existsSync(at('first.rhob')), existsSync(at('Hairpin 20R55.rhob'))]).toEqual([false, true]);
  await page.keyboard.press('ControlOrMeta+z');
  await button('first').waitFor();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => field('H').inputValue()).toBe('10');
});

check('ticked approximations stay with their model, outside its spec', async ({ page, button, field, call }) => {
  const { spec } = await call('item', { id: 1 });
  const isTicked = () => field('Short-time law').isChecked();
  await field('Short-time law').check();
  await button('New model').click();
  await button('Cusp').click();
  await expect.poll(() => field('Name').inputValue()).toBe('Cusp');
  expect(await isTicked()).toBe(false);
  await page.reload();
  await button('Double well').click();
  await expect.poll(isTicked).toBe(true);
  expect((await call('item', { id: 1 })).spec).toEqual(spec);
  const copy = await call('duplicate', { id: 1 });
  expect((await call('item', { id: copy })).display).toEqual({ approximations: ['shortTime'] });
});
