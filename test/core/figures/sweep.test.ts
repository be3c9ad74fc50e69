import { expect, test } from 'vitest';
import { buildFigure } from '../../../core/figures/build.ts';
import { specOf } from '../../support/models.ts';

const spec = specOf('H*(1-x^2)^2', -1, 1, { parameters: { H: 3 } });
const withMemory = { ...spec, memory: [[0.5, 0.1]] };
const theory = (mean) => ({ mean, sd: 1, lambda1: 1 });
const run = (mean, more) => ({ mean, meanError: 0.01, ...more });

function panelOf(model, points, plot = {}) {
  const whole = points.map((point) => ({ exact: null, simulated: null, ...point }));
  const inputs = new Map([[1, { kind: 'sweep', name: 'S', provenance: '', spec: model, settings: {}, points: whole }]]);
  const panels = [{ plot: { kind: 'sweep', sweeps: [1], view: 'curve', quantity: 'mean', x: 'H', ...plot } }];
  return buildFigure({ panels }, inputs).panels[0];
}

const marked = ({ series }) => series.filter(({ kind }) => kind === 'points').flatMap(({ x }) => x);

test('a point that is not simulated gets no marker, and the legend counts such points', () => {
  const points = [2, 3, 4].map((H) => ({ parameters: { H }, exact: theory(1 / H) }));
  const none = panelOf(spec, points);
  expect([marked(none), none.remarks]).toEqual([[], ['3 of 3 points not simulated']]);
  const some = panelOf(spec, points.with(1, { ...points[1], simulated: run(0.3) }));
  expect([marked(some), some.remarks]).toEqual([[3], ['2 of 3 points not simulated']]);
});

test('runs with no exact result stand beside their projection, which is never called exact', () => {
  const points = [2, 3].map((H) => ({ parameters: { H }, simulated: run(H, { projection: { mean: 2 * H } }) }));
  expect(panelOf(withMemory, points).series).toMatchObject([
    { label: 'One-dimensional projection', kind: 'line', x: [2, 3], y: [4, 6] },
    { label: 'Simulated', kind: 'points', y: [2, 3], error: [0.01, 0.01], links: [0, 1] },
  ]);
  expect(() => panelOf(withMemory, points, { view: 'family' })).toThrow(/no exact densities/);
});

test('a lone exact value among simulated ones is marked, since no line would show it', () => {
  const points = [2, 3].map((H) => ({ parameters: { H }, simulated: run(H), exact: H === 2 ? theory(2.1) : null }));
  expect(panelOf(withMemory, points).series[0]).toMatchObject({ label: 'Exact', kind: 'points', y: [2.1, null] });
});

test('a heat map says when its colours are simulated', () => {
  const points = [1, 2, 3, 4].map((i) => ({ parameters: { H: i % 2, W: i >> 1 }, simulated: i < 4 ? run(i) : null }));
  const { map, remarks } = panelOf(withMemory, points, { view: 'map', y: 'W' });
  expect(map.values.toSorted()).toEqual([1, 2, 3, null]);
  expect(remarks).toEqual(['Simulated', '1 of 4 points not simulated']);
});

test('a solver’s warning at a point reaches the plot', () => {
  const points = [2, 3].map((H) => ({
    parameters: { H },
    exact: { ...theory(1), warnings: H > 2 ? ['Coarse.'] : [] },
  }));
  expect(panelOf(withMemory, points).notes).toEqual(['There are warnings at 1 point. At H = 3: Coarse.']);
});
