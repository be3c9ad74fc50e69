import { expect, test } from 'vitest';
import { surfacePanel } from '../../../core/figures/plots/surface.ts';
import { extent } from '../../../core/numerics/arrays.ts';
import { specOf } from '../../support/models.ts';

const drawn = ({ x, y }) => y.flatMap((value, k) => (value === null ? [] : [[x[k], value]]));

test('the map has the contours of U and of the committor, the walls, and a run’s paths', () => {
  const spec = specOf('2*y^2', 1, -1, { yRange: [-30, 30] });
  const paths = [{ start: 0, times: [0, 1], positions: [-1, 1], y: [0.2, -0.1] }];
  const panel = surfacePanel({ kind: 'run', spec, sample: { paths } });
  const series = Object.fromEntries(panel.series.map((own) => [own.key, own]));
  const offWhole = (value) => Math.abs(value - Math.round(value));
  expect(extent(drawn(series.levels).map(([, y]) => offWhole(2 * y * y)))[1]).toBeLessThan(0.01);
  // Along x the motion is free, so that the committor is (x + 1)/2.
  expect(new Set(drawn(series.committor).map(([x]) => ((x + 1) / 2).toFixed(4)))).toEqual(
    new Set(['0.1000', '0.3000', '0.7000', '0.9000']),
  );
  expect(series['path-0']).toMatchObject({ x: [-1, 1], y: [0.2, -0.1] });
  expect(panel.guides).toMatchObject([
    { at: 1, handle: 'from' },
    { at: -1, handle: 'to' },
  ]);
  expect(panel.y.max).toBeLessThan(3);
});
