import { expect, test } from 'vitest';
import { buildFigure } from '../../../core/figures/build.ts';
import { drawFigure } from '../../../core/figures/drawing/draw.ts';
import { visibleParts } from '../../../core/figures/drawing/frame.ts';
import { rangeOf, scaleOf } from '../../../core/figures/drawing/scale.ts';
import { printStyle } from '../../../core/figures/style.ts';
import { formatInterval, formatNumber, formatWithError } from '../../../core/format.ts';
import { linearSpace } from '../../../core/numerics/arrays.ts';
import { specOf } from '../../support/models.ts';

const typeface = { shape: (text) => [{ text, family: 'test', width: 0.55 * text.length }] };
const scale = (axis, values) => scaleOf(axis, rangeOf(axis, values, 0), 6);
const labels = ({ major }) => major.map(({ label }) => label);

function draw(panel) {
  const figure = {
    panels: [{ x: { label: 'x', scale: 'linear' }, y: { label: 'y', scale: 'linear' }, ...panel }],
    columns: 1,
  };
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
