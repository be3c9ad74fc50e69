import { expect, test } from 'vitest';
import { buildFigure } from '../../../core/figures/build.ts';
import { drawFigure } from '../../../core/figures/drawing/draw.ts';
import { toPage, visibleParts } from '../../../core/figures/drawing/frame.ts';
import { rangeOf, scaleOf } from '../../../core/figures/drawing/scale.ts';
import { printStyle } from '../../../core/figures/style.ts';
import { formatInterval, formatNumber, formatWithError } from '../../../core/format.ts';
import { extent, linearSpace } from '../../../core/numerics/arrays.ts';
import { specOf } from '../../support/models.ts';

const typeface = { shape: (text) => [{ text, family: 'test', width: 0.55 * text.length }] };
const scale = (axis, values) => scaleOf(axis, rangeOf(axis, values, 0), 6);
const labels = ({ major }) => major.map(({ label }) => label);

function draw(...panels) {
  const axes = { x: { label: 'x', scale: 'linear' }, y: { label: 'y', scale: 'linear' }, series: [] };
  const figure = { panels: panels.map((panel) => ({ ...axes, ...panel })), columns: 1 };
  const { shapes, layouts } = drawFigure(figure, printStyle({}, figure), typeface);
  return { shapes, frames: layouts.map(({ frame }) => frame) };
}

test('numbers are typeset to the digits that their error supports', () => {
  expect([-0.25, 1.5e-6, 1e-4, 1234567].map((value) => formatNumber(value))).toEqual([
    '−0.25',
    '1.5 × 10⁻⁶',
    '10⁻⁴',
    '1.235 × 10⁶',
  ]);
  expect(formatWithError(0.155532, 0.00014)).toBe('0.15553 ± 0.00014');
  expect(formatWithError(5.26696e-5, 3.1e-8)).toBe('(5.2670 ± 0.0031) × 10⁻⁵');
  expect(formatInterval({ value: 1.99107, low: 1.9617, high: 2.0212 })).toBe('1.991 (1.962 to 2.021)');
});

test('tiny, huge and far-off values get short tick labels', () => {
  const tiny = scale({ label: 't', unit: 's', scale: 'linear' }, [0, 5e-20]);
  expect([labels(tiny), tiny.title]).toEqual([['0', '10', '20', '30', '40', '50'], 't (10⁻²¹ s)']);
  const huge = scale({ label: 't', scale: 'linear' }, [0, 3e9]);
  expect([labels(huge).at(-1), huge.title]).toEqual(['3.0', 't (×10⁹)']);
  expect(labels(scale({ label: 'x', scale: 'linear' }, [9999, 10_001]))).toContain('10000.5');
});

test('logarithmic axes have powers of ten, with nine minor divisions', () => {
  const decades = scale({ label: 'y', scale: 'log' }, [1e-21, 0, -1, 1e-18]);
  expect(labels(decades)).toEqual(['10⁻²¹', '10⁻²⁰', '10⁻¹⁹', '10⁻¹⁸']);
  expect(decades.minor).toHaveLength(28);
  expect(labels(scale({ label: 'y', scale: 'log' }, [0.2, 5]))).toEqual(['0.2', '0.5', '1', '2', '5']);
});

test('on a logarithmic axis an empty bin is left out, and a bar through zero stops at the frame', () => {
  const series = { key: 'p', kind: 'points', label: '', colour: 1, x: [1, 2, 3], y: [10, 0, 1], error: [1, 0, 1] };
  const [frame] = draw({ y: { label: 'y', scale: 'log' }, series: [series] }).frames;
  const { points, strokes } = visibleParts(frame, series);
  expect(points).toHaveLength(2);
  expect(strokes[1][0][1]).toBeCloseTo(frame.bottom, 6);
});

test('a legend that would cover data goes above the frame', () => {
  const x = linearSpace(0, 1, 60);
  const legendHeight = (y) => {
    const { shapes, frames } = draw({
      y: { label: 'y', scale: 'linear', min: 0, max: 1 },
      series: [{ key: 's', kind: 'line', label: 'Legend', colour: 1, x, y }],
    });
    return shapes.find(({ text }) => text === 'Legend').attributes.y - frames[0].top;
  };
  expect(legendHeight(x.map((at) => 1 - at))).toBeGreaterThan(0);
  expect(legendHeight(x.map((_, i) => i % 2))).toBeLessThan(0);
});

test('the negative tail of a reconstruction is shown on a logarithmic axis, not clipped', () => {
  const plot = {
    kind: 'distribution',
    sources: [specOf('10*(1-x^2)^2')],
    approximations: ['reconstruction', 'imageSeries'],
  };
  const [panel] = buildFigure({ panels: [{ plot, x: { max: 8 }, y: { scale: 'log' } }] }, new Map()).panels;
  expect(panel.series.map(({ label }) => label)).toEqual(['Exact', 'From 5 moments', 'Where negative']);
  expect(panel.notes).toEqual([expect.stringMatching(/^Image series: .*only for/)]);
});

test('a label of the user’s own gets no unit, and its ticks then hold their power of ten', () => {
  const time = { label: 'Time', unit: 's', scale: 'linear' };
  const shown = (edits, end) => {
    const own = scale({ ...time, ...edits }, [0, end]);
    return [own.title, labels(own).at(-1), own.major.at(-1).at / end];
  };
  const one = expect.closeTo(1, 12);
  expect(shown({}, 3e-6)).toEqual(['Time (10⁻⁶ s)', '3.0', one]);
  expect(shown({ ownLabel: true }, 3e-6)).toEqual(['Time', '3.0×10⁻⁶', one]);
  expect(shown({ ownLabel: true }, 5e-3)).toEqual(['Time', '0.005', one]);
  expect(shown({ ownLabel: true, power: -9 }, 3e-6)).toEqual(['Time', '3000', one]);
  expect(shown({ power: -9 }, 3e-6)).toEqual(['Time (10⁻⁹ s)', '3000', one]);
});

test('a band is cut to the frame, parted at gaps, and drawn under the lines', () => {
  const x = [0, 1, 2, 3, 4];
  const band = {
    key: 'b',
    kind: 'band',
    label: '',
    colour: '#aa3399',
    x,
    y: [-1, 1, null, 1, 1],
    upper: [9, 9, 9, 2, 2],
  };
  const line = { key: 'l', kind: 'line', label: '', colour: '#112233', x, y: x };
  const { shapes, frames } = draw({ y: { label: 'y', scale: 'log', min: 0.5, max: 4 }, series: [line, band] });
  const heights = visibleParts(frames[0], band).strokes.map((outline) => extent(outline.map(([, y]) => y)));
  const heightOf = (value) => expect.closeTo(toPage(frames[0], 0, value)[1], 6);
  expect(heights).toEqual([[4, 0.5].map(heightOf), [2, 1].map(heightOf)]);
  expect(shapes[0].attributes).toMatchObject({ fill: '#aa3399', 'fill-opacity': 0.25 });
  expect(shapes[1].attributes.stroke).toBe('#112233');
});

test('a legend keeps clear of an inset and of text', () => {
  const series = [{ key: 's', kind: 'line', label: 'Legend', colour: 1, x: [0, 1], y: [0.5, 0.5] }];
  const panel = { y: { label: 'y', scale: 'linear', min: 0, max: 1 }, series };
  const corner = (...panels) => {
    const { shapes, frames } = draw(...panels);
    const { x, y } = shapes.find(({ text }) => text === 'Legend').attributes;
    const [middleX, middleY] = toPage(frames[0], 0.5, 0.5);
    return `${y < middleY ? 'top' : 'bottom'} ${x < middleX ? 'left' : 'right'}`;
  };
  const inset = { inset: { left: 0.75, bottom: 0.8, width: 0.2, height: 0.15 } };
  expect(corner(panel)).toBe('top right');
  expect(corner(panel, inset)).toBe('top left');
  expect(corner({ ...panel, annotations: [{ text: 'Here', at: [0.2, 0.9] }] }, inset)).toBe('bottom right');
});

test('a heat map’s cells tile its frame, and its ticks lie outside', () => {
  const map = { x: [0, 1, 0, 1], y: [0, 0, 1, 1], values: [0, 0, 1, null], colour: { label: 'c', scale: 'linear' } };
  const { shapes, frames } = draw({ map });
  const { left, right, top, bottom } = frames[0];
  const numbers = ({ attributes }) => attributes.d.match(/-?[\d.]+/g).map(Number);
  const cell = (fill) => numbers(shapes.find(({ attributes }) => attributes.fill === fill)).slice(0, 4);
  const near = (...lengths) => lengths.map((length) => expect.closeTo(length, 0));
  expect(cell('rgb(68,1,84)')).toEqual(near(left, (top + bottom) / 2, right, bottom));
  expect(cell('rgb(253,231,37)')).toEqual(near(left, top, (left + right) / 2, (top + bottom) / 2));
  const inked = shapes.filter(({ attributes }) => attributes.stroke === '#000000').flatMap(numbers);
  const inside = inked.filter(
    (x, i) =>
      i % 2 === 0 && x > left + 0.1 && x < right - 0.1 && inked[i + 1] > top + 0.1 && inked[i + 1] < bottom - 0.1,
  );
  expect([inked.length > 100, inside]).toEqual([true, []]);
});
