import { expect, test } from 'vitest';
import { proposeWalls } from '../../../core/model/proposed-walls.ts';

const DEGREES = Array.from({ length: 72 }, (_, i) => 5 * i - 180);
const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
const wallsOf = (energy) => proposeWalls({ source: 'table', x: DEGREES, values: DEGREES.map(energy), period: 360 });

test('two wells on a circle are joined over the lower barrier', () => {
  // The wells are at ±90°, and cos³ is flat there.
  expect(wallsOf((x) => 3 * cos(2 * x) - cos(x) ** 3)).toEqual([-90, 90]);
  expect(wallsOf((x) => 3 * cos(2 * x) + cos(x) ** 3)).toEqual([-270, -90]);
});

test('a deep well is not paired with its own image', () => {
  const walls = wallsOf((x) => -3 * cos(2 * x) + 2 * cos(x));
  expect(walls[1] - walls[0]).toBe(180);
});

test('with one well, the walls are that well and the top', () => {
  expect(wallsOf((x) => -4 * cos(x))).toEqual([0, 180]);
});

test('a sampled range that wraps round the seam is one range', () => {
  expect(wallsOf((x) => (Math.abs(x) < 90 ? null : cos(4 * x)))).toEqual([-225, -135]);
});
