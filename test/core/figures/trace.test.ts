import { expect, test } from 'vitest';
import { buildFigure } from '../../../core/figures/index.ts';
import { uniformSource, withNoise } from '../../support/synthetic.ts';

const traceOf = (values, more) => ({ values: Float64Array.from(values), starts: [0], frameTime: 0.5, ...more });

function panelOf(trace, plot, edits = {}, options = {}) {
  const inputs = new Map([[1, { kind: 'trace', name: '', provenance: '', trace }]]);
  return buildFigure({ panels: [{ plot: { kind: 'data', data: 1, ...plot }, ...edits }] }, inputs, options).panels[0];
}

test.each([
  [0, 499_999],
  [12_345, 432_109],
  [70_001, 90_000],
])('the line of frames %d to %d loses no spike, and has only real frames', (first, last) => {
  const uniform = uniformSource(3);
  const values = new Float64Array(500_000).map(uniform);
  // Spikes are further apart than a column is wide, and one lies on each end of the view and just outside it.
  const spikes = [first, last];
  for (let frame = first + 1777; frame < last - 1777; frame += 1777) spikes.push(frame);
  spikes.forEach((frame, i) => (values[frame] = i % 2 ? 5 : -5));
  values[first - 1] = values[last + 1] = 99;
  const [{ x, y }] = panelOf(traceOf(values), { view: 'values' }, { x: { min: first / 2, max: last / 2 } }).series;
  expect(x.length).toBeLessThan(1500);
  expect(x.map((t) => values[2 * t])).toEqual(y);
  expect(x.filter((_, i) => Math.abs(y[i]) > 1)).toEqual(spikes.map((frame) => frame / 2).sort((a, b) => a - b));
});

test('the events and restarts in view are marked, and follow the walls', () => {
  const trace = traceOf([0, 2, 2, 1, 0, 0, 2, 2, 0, 2], { starts: [0, 8] });
  const marks = (walls, x) => panelOf(trace, { view: 'values', walls }, { x }).series[1].x;
  expect(marks([0, 2])).toEqual([0.25, 1.5, 2.75, 4.25]);
  expect(marks([0, 2], { min: 1.5, max: 3 })).toEqual([1.5, 2.75]);
  expect(marks([1, 2])).toEqual([0.25, 1.25, 2.75, 4.25]);
  expect(panelOf(trace, { view: 'values' }).guides).toEqual([{ axis: 'x', at: 3.75 }]);
  expect(panelOf(trace, { view: 'values' }, { x: { max: 3 } }).guides).toEqual([]);
});

test('the histogram is of the stretch, and its running mean narrows white noise by √width', () => {
  const trace = traceOf(
    withNoise(
      new Float64Array(200_000).map((_, j) => (j < 100_000 ? 0 : 50)),
      2,
    ),
  );
  const { series } = panelOf(trace, { view: 'histogram', stretch: [51_000, 100_000], smoothing: 25 });
  const moments = series.map(({ x, y }) => {
    const moment = (f) => x.reduce((total, at, i) => total + f(at) * y[i] * (x[1] - x[0]), 0);
    return [moment((at) => at), Math.sqrt(moment((at) => (at - 50) ** 2))];
  });
  // 98,000 frames give the mean to 0.006, and the 3,900 independent running means their width to 1%.
  expect(moments).toEqual([2, 0.4].map((sd) => [expect.closeTo(50, 1), expect.closeTo(sd, 1)]));
});

test('white noise has the flat spectrum 2σ²Δt, in the trace’s units', () => {
  const trace = traceOf(withNoise(new Float64Array(2 ** 16), 3), { lengthUnit: 'nm', timeUnit: 'ms' });
  const drawn = panelOf(trace, { view: 'spectrum' });
  expect([drawn.x.unit, drawn.y.unit, drawn.x.scale]).toEqual(['kHz', 'nm²/kHz', 'log']);
  const [{ x, y }] = panelOf(trace, { view: 'spectrum' }, {}, { everyPoint: true }).series;
  expect([x.length, x.at(-1)]).toEqual([4095, 1]);
  expect(drawn.series[0].x.length).toBeLessThan(300);
  // The variance of 65,536 frames has an error of 0.6%.
  expect(Math.abs(y.reduce((a, b) => a + b) / y.length / 9 - 1)).toBeLessThan(0.025);
});

test('more frames than a file can hold are refused, not thinned', () => {
  const trace = { values: new Float64Array(2_000_001), starts: [0], frameTime: 1 };
  expect(() => panelOf(trace, { view: 'values' }, {}, { everyPoint: true })).toThrow(/2,000,001 frames.*shorter/);
});
