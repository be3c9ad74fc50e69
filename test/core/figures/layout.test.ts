import { expect, test } from 'vitest';
import { drawFigure, printStyle } from '../../../core/figures/index.ts';

const typeface = { shape: (text) => [{ text, family: 'test', width: 0.5 * text.length }] };
const line = (label) => ({ key: label, kind: 'line', label, colour: 1, x: [0, 1], y: [0, 1] });
const colour = { label: 'Mean duration', unit: 'ms', scale: 'linear' };
const MAP = { x: [0, 1, 0, 1], y: [0, 0, 1, 1], values: [0, 1, 2, 3], colour };
const LONG = [
  'A double well with a rather long name, at 300 K and low salt',
  'The same well, deeper, as measured later on',
];

function draw(columns, ...panels) {
  const axes = { x: { label: 'x', scale: 'linear' }, y: { label: 'y', scale: 'linear' }, series: [] };
  const figure = { panels: panels.map((panel) => ({ ...axes, ...panel })), columns };
  const { shapes, layouts, shortened } = drawFigure(figure, printStyle({}, figure), typeface);
  return { texts: shapes.filter(({ text }) => text), frames: layouts.map(({ frame }) => frame), shortened };
}

test('frames line up in rows and columns, whatever their legends and colour bars', () => {
  const [a, b, c, d] = draw(2, { series: LONG.map(line) }, { series: [line('Short')] }, { map: MAP }, {}).frames;
  expect([a.top, a.bottom, c.top, c.bottom]).toEqual([b.top, b.bottom, d.top, d.bottom]);
  expect([a.left, a.right, b.left, b.right]).toEqual([c.left, c.right, d.left, d.right]);
});

test('a comparison’s long names are broken into lines, and no word is lost', () => {
  const { texts, shortened, frames } = draw(1, { series: LONG.map(line) });
  const above = texts.filter(({ attributes }) => attributes.y < frames[0].top - 2).map(({ text }) => text);
  expect([above.join(' '), shortened]).toEqual([LONG.join(' '), []]);
  expect(above.length).toBeGreaterThan(2);
});

test('a map as an inset keeps its colour bar and the bar’s whole label inside the frame', () => {
  const inset = { left: 0.64, bottom: 0.56, width: 0.32, height: 0.39 };
  const { texts, shortened, frames } = draw(1, { series: [line('')] }, { map: MAP, inset });
  const title = texts.find(({ text }) => text === 'Mean duration (ms)');
  const [across, foot] = title.attributes.transform
    .match(/([\d.]+) ([\d.]+)\)/)
    .slice(1)
    .map(Number);
  expect(shortened).toEqual([]);
  expect(across).toBeGreaterThan(frames[1].right);
  expect(across).toBeLessThan(frames[0].right);
  expect(foot - 0.5 * 8 * title.text.length).toBeGreaterThan(frames[0].top - 0.01);
});
