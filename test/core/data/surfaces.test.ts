import { expect, test } from 'vitest';
import { toSurface } from '../../../core/data/to-surface.ts';
import { tableOf } from '../../support/tables.ts';

const X = [-1, 0, 1];
const Y = [0, 0.5];
const energy = (x, y) => 10 * x + 2 * y;
const GRID = { x: X, y: Y, values: [-10, -9, 0, 1, 10, 11] };

const yFastest = (row) => X.flatMap((x) => Y.map((y) => row(x, y))).join('\n');
const xFastest = (row) => Y.map((y) => X.map((x) => row(x, y)).join('\n')).join('\n\n');
const plain = (x, y) => `${x} ${y} ${energy(x, y)}`;
const read = async (text, choice) => toSurface(await tableOf(text), choice);

const plumed = (names, periodic) =>
  [
    `#! FIELDS ${names.join(' ')} file.free ${names.map((name) => `der_${name}`).join(' ')}`,
    ...names.flatMap((name) =>
      [`min_${name} -pi`, `max_${name} pi`, `nbins_${name} 3`, `periodic_${name} ${name === periodic}`].map(
        (line) => `#! SET ${line}`,
      ),
    ),
    '',
  ].join('\n');

test('rows in either order, and columns by their names, give one grid', async () => {
  let row = 0;
  const files = [
    yFastest(plain),
    xFastest(plain),
    `u v w\n${xFastest(plain)}`,
    `a b file.free\n${xFastest(plain)}`,
    `U,y,x\n${xFastest((x, y) => `${energy(x, y)},${y},${x}`)}`,
    `,phi,psi,G\n${yFastest((x, y) => `${row++},${x},${y},${energy(x, y)}`)}`,
  ];
  for (const file of files) expect((await read(file)).surface).toMatchObject(GRID);
});

test('PLUMED’s grid keeps its periodic axis and its unsampled points, and either variable can be x', async () => {
  const file =
    plumed(['phi', 'psi'], 'psi') +
    xFastest((x, y) => (x === 1 && y ? `${x} ${y} inf nan nan` : `${plain(x, y)} 10 2`));
  const { surface, notes } = await read(file);
  expect(surface).toMatchObject({
    ...GRID,
    values: GRID.values.with(5, null),
    periodX: undefined,
    periodY: 2 * Math.PI,
  });
  expect(notes.join(' ')).toMatch(/1 point marked as unsampled/);
  expect((await read(file, { xColumn: 'psi' })).surface).toMatchObject({ x: Y, y: X, periodX: 2 * Math.PI });
});

test('Colvars’ grid names its periodic variable, and nan or WHAM’s 9999999 is unsampled', async () => {
  const rows = yFastest(plain).replace('-10', 'nan').replace('11', '9999999');
  const { surface } = await read(`# 2\n# -1.5 1 3 0\n# -0.25 0.5 2 1\n\n${rows}`);
  expect(surface).toMatchObject({ ...GRID, values: [null, -9, 0, 1, 10, null], periodX: undefined, periodY: 1 });
});

test('units come from the header', async () => {
  const imported = await read(`x (Å),y (nm),U (kcal/mol)\n${yFastest((x, y) => `${x},${y},${energy(x, y)}`)}`);
  expect(imported).toMatchObject({ unit: 'kcal/mol', surface: { lengthUnit: 'angstrom', yUnit: 'nm' } });
});

test('what is not a full grid of two variables is refused by name', async () => {
  await expect(read(yFastest(plain).replace('0 0.5 1\n', ''))).rejects.toThrow(
    /ragged.*1 of their pairs.*x = 0, y = 0\.5/,
  );
  await expect(read(`${yFastest(plain)}\n0 0 7`)).rejects.toThrow(/line 7.*also on line 3/);
  await expect(read(`x y metad.bias\n${yFastest(plain)}`)).rejects.toThrow(/holds a bias in column 3/);
  await expect(read('0.1 5\n0.2 7\n0.4 6')).rejects.toThrow(/needs columns of x, y and U/);
  await expect(read(`${plumed(['phi'])}0.1 5 3\n0.2 7 5\n0.4 6 1`)).rejects.toThrow(/grid of 1 variable/);
});
