/** Nothing is lost, and nothing changes unseen. */
import { DatabaseSync } from 'node:sqlite';
import { expect } from 'vitest';
import { inDatabase } from '../support/projects.ts';
import { sharedWindow } from './harness.ts';

const check = sharedWindow('editing');
const UNDO = 'ControlOrMeta+z';
const REDO = 'ControlOrMeta+Shift+z';
const valueOf = (field) => expect.poll(() => field.inputValue());
const storedSpec = (call) => async () => (await call('item', { id: 1 })).spec;

async function drag(page, { x, y }, by) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + by, y, { steps: 6 });
  await page.mouse.up();
}

check('a drag or a burst of typing is one step of undo and redo', async ({ page, field, results, call }) => {
  const original = await storedSpec(call)();
  const wall = await page.getByRole('slider', { name: 'Far wall' }).boundingBox();
  await drag(page, { x: wall.x + 6, y: wall.y + 40 }, -40);
  const dragged = await field('To the wall at').inputValue();
  const slider = await field('H slider').boundingBox();
  await drag(page, { x: slider.x + slider.width / 2, y: slider.y + slider.height / 2 }, 30);
  const slid = await field('H').inputValue();
  const potential = page.getByLabel('Potential U(x)');
  await potential.press('End');
  await potential.pressSequentially('+x/3');

  await page.keyboard.press(UNDO);
  await valueOf(potential).toBe(original.potential);
  expect(await field('H').inputValue()).toBe(slid);
  await page.keyboard.press(UNDO);
  await valueOf(field('H')).toBe('10');
  expect(await field('To the wall at').inputValue()).toBe(dragged);
  await page.getByRole('button', { name: 'Undo the change to “Double well”' }).click();
  await valueOf(field('To the wall at')).toBe('W');
  await expect.poll(results).toContain('0.155532');
  await expect.poll(storedSpec(call)).toEqual(original);

  await page.keyboard.press(REDO);
  await page.keyboard.press('ControlOrMeta+y');
  await page.evaluate(() => dispatchEvent(new CustomEvent('rhob-menu', { detail: 'redo' })));
  await expect
    .poll(storedSpec(call))
    .toMatchObject({ to: dragged, parameters: { H: Number(slid) }, potential: `${original.potential}+x/3` });

  // A search is no edit of the project.
  await field('Search names and notes').pressSequentially('a');
  await page.keyboard.press(UNDO);
  await valueOf(field('Search names and notes')).toBe('');
  expect(await potential.inputValue()).toContain('+x/3');
});

check('undo goes back through names, new items, panels and deletions', async ({ page, field, button, call }) => {
  const names = async () => (await call('project')).items.map(({ name }) => name);
  const panels = async () => (await call('item', { id: 3 })).spec.panels.length;
  await field('Name').fill('Hairpin');
  await button('Duplicate').click();
  await valueOf(field('Name')).toBe('Hairpin (copy)');
  await button('Delete').click();
  await valueOf(field('Name')).toBe('Hairpin');
  const plot = { kind: 'distribution', sources: [1] };
  await call('addFigure', { name: 'Figure', spec: { panels: [{ plot }] } });
  await button('Figure').click();
  await button('Repeat').click();
  await expect.poll(panels).toBe(2);
  await button('Hairpin').click();

  await page.keyboard.press(UNDO);
  await valueOf(field('Name')).toBe('Figure');
  await expect.poll(panels).toBe(1);
  await page.keyboard.press(UNDO);
  await expect.poll(names).toEqual(['Hairpin', 'Hairpin (copy)', 'Figure']);
  await page.keyboard.press(UNDO);
  await page.keyboard.press(UNDO);
  await expect.poll(names).toEqual(['Double well', 'Figure']);
  for (let i = 0; i < 4; i++) await page.keyboard.press(REDO);
  await expect.poll(panels).toBe(2);
  expect(await names()).toEqual(['Hairpin', 'Figure']);
});

check('two tabs keep each other’s edits, and a clash is reported', async (first) => {
  const second = await first.openTab();
  const parameters = async () => (await storedSpec(first.call)()).parameters;
  /** The second tab hears nothing of the first until it saves. */
  await second.page.route('**/api/calls', (route) =>
    route.request().postData().includes('"pulse"')
      ? route.fulfill({ json: [{ value: { revision: '', jobs: [], locked: false } }] })
      : route.continue(),
  );
  await first.field('H').fill('3');
  await expect.poll(parameters).toEqual({ H: 3, W: 1 });
  await second.field('W').fill('2');
  await expect.poll(parameters).toEqual({ H: 3, W: 2 });
  await valueOf(first.field('W')).toBe('2');
  await valueOf(second.field('H')).toBe('3');
  await first.page.keyboard.press(UNDO);
  await expect.poll(parameters).toEqual({ H: 10, W: 2 });

  await second.field('H').fill('7');
  await second.page.getByText('Another window changed the same part').waitFor();
  expect(await parameters()).toEqual({ H: 10, W: 2 });
  await second.button('Use mine').click();
  await valueOf(first.field('H')).toBe('7');
  await second.page.close();

  const from = await storedSpec(first.call)();
  const race = ['2', '3'].map((to) => first.call('edit', { id: 1, part: 'spec', from, to: { ...from, to } }));
  const outcomes = await Promise.all(race);
  expect(outcomes.map(({ accepted }) => accepted).sort()).toEqual([false, true]);
  expect(outcomes[0].stored).toEqual(outcomes[1].stored);
});

check('numbers are read as meant, and nothing starts on a bad one', async (window) => {
  const { page, field, button, results, call, inspect } = window;
  await field('H').fill('7,5');
  await field('To the wall at').fill('0,9');
  await expect.poll(storedSpec(call)).toMatchObject({ parameters: { H: 7.5 }, to: '0.9' });

  await field('W').fill('1,250');
  await page.getByText('Do you mean 1.25 or 1250?').waitFor();
  await button('Run').click();
  await page.getByText('Mend “W” first.').first().waitFor();
  await inspect('ambiguous');
  await button('1.25').click();
  await expect.poll(storedSpec(call)).toMatchObject({ parameters: { W: 1.25 } });

  await field('Events').fill('12 00x');
  for (const action of ['Run', 'Sweep…', 'Duplicate', 'Export Distribution']) {
    await button(action).click();
    await expect.poll(() => field('Events').evaluate((input) => input === document.activeElement)).toBe(true);
  }
  expect(await page.getByRole('dialog').count()).toBe(0);
  await field('Events').fill('12 000');
  await button('Sweep…').click();
  await field('Cluster tasks').fill('many');
  await button('Start').click();
  await page.getByText('Mend “Cluster tasks” first.').waitFor();
  await page.keyboard.press('Escape');
  expect((await call('project')).items).toHaveLength(1);
  await button('Run').click();
  await expect.poll(results).toMatch(/Events\s+12,000/);
  await field('Events').fill('100,000');
  await button('Run').click();
  await expect.poll(results).toMatch(/Events\s+100,000/);

  await page.getByLabel('Potential U(x)').fill('H*(1-x');
  await button('Duplicate').click();
  await page.getByRole('contentinfo').getByText('never closed').waitFor();
  await page.getByRole('button', { name: /1\sof\s2/ }).click();
  await button('Go back to it').click();
  await valueOf(page.getByLabel('Potential U(x)')).toBe('H*(1-x');
  expect((await call('project')).items).toHaveLength(3);
});

check('a change of unit converts or relabels, as the user says', async (window) => {
  const { page, field, button, results, inspect } = window;
  await field('Length').selectOption('nm');
  await field('Time').selectOption('µs');
  await field('Unit of D, such as cm^2/s').fill('nm^2/us');
  await expect.poll(results).toContain('0.155532 µs');
  await field('Length').selectOption('Å');
  await page.getByRole('region', { name: 'Convert the numbers' }).getByText('Mean duration 0.1555 µs').waitFor();
  await page.getByRole('region', { name: 'Only relabel' }).getByText('Mean duration 0.001555 µs').waitFor();
  await inspect('units');
  await page.keyboard.press('Escape');
  await valueOf(field('Length')).toBe('nm');

  await field('Length').selectOption('Å');
  await button('Only relabel').click();
  await expect.poll(results).toContain('0.00155532 µs');
  await page.keyboard.press(UNDO);
  await valueOf(field('Length')).toBe('nm');
  await field('Length').selectOption('Å');
  await button('Convert the numbers').click();
  await valueOf(field('W')).toBe('10');

  await field('Energy').selectOption('kJ/mol');
  await page.getByRole('dialog').getByLabel('Temperature (K)').fill('300');
  await button('Convert the numbers').click();
  // RT is 2.494339 kJ/mol.
  await valueOf(field('H')).toMatch(/^24\.94338/);
  await field('Time').selectOption('ns');
  await button('Convert the numbers').click();
  await expect.poll(results).toContain('155.532 ns');
});

check('an edit to a locked project waits and is saved, and a damaged item is named', async (window) => {
  const { at, page, field, button, call, inspect } = window;
  await button('Duplicate').click();
  await valueOf(field('Name')).toBe('Double well (copy)');
  const other = new DatabaseSync(at('first.rhob'), { timeout: 30_000 });
  other.exec('BEGIN IMMEDIATE');
  await field('H').fill('4');
  await button('Double well').click();
  await page.getByText(/Not saved yet.*locked/).waitFor();
  await inspect('locked');
  other.close();
  await expect.poll(async () => (await call('item', { id: 2 })).spec.parameters.H).toBe(4);
  await page.getByText('Saved in').waitFor();

  inDatabase(at('first.rhob'), (database) => database.exec(`UPDATE documents SET spec = '{"pot' WHERE id = 2`));
  await button('Double well (copy)').click();
  await page.getByText(/“Double well \(copy\)”, is damaged/).waitFor();
  await inspect('damaged');
  await button('Delete').click();
  await valueOf(field('Name')).toBe('Double well');
});
