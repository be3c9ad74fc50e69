import { expect, test } from 'vitest';
import { convertUnits } from '../../../core/model/convert-units.ts';
import { buildModel } from '../../../core/model/model.ts';
import { presetModel, PRESETS } from '../../../core/model/presets.ts';
import { specOf } from '../../support/models.ts';

const UNITS = { lengthUnit: 'nm', timeUnit: 'ms', temperature: 300 };
const CHANGE = { lengthUnit: 'angstrom', timeUnit: 'us', energyUnit: 'kJ/mol' };
const table = (values) => ({ source: 't', x: [-2, -1, 0, 1, 2], values, smoothing: 0.5 });

const AXIS = [-2, -1, 0, 1, 2];
const GRID = { source: 'g', x: AXIS, y: AXIS, values: AXIS.flatMap((x) => AXIS.map((y) => (x - y) ** 2 - x * x)) };

const MODELS = {
  ...Object.fromEntries(PRESETS.map((preset) => [preset.name, presetModel(preset)])),
  pasted: specOf('3·(1−x²)² + np.exp(-x) + 1e-1*x.^3', -1, 1, { diffusion: '1+x^2' }),
  square: specOf('H*(abs(x)<0.01)', -1, 1, { parameters: { H: 3 } }),
  spike: specOf('G*exp(-((x-0.2)/1e-4)^2) + k*x', -1, 1, { parameters: { G: 3, k: 1 } }),
  tables: specOf(table([5, 0, 4, 1, 6]), -1, 1, { diffusion: table([1, 2, 3, 2, 1]) }),
  surface: specOf('0', -1, 1, { surface: GRID }),
  surfaceInNanometres: specOf('x*y', -1, 1, { surface: { ...GRID, lengthUnit: 'nm', yUnit: 'nm' } }),
  statedUnit: specOf('x', 0, 1, { diffusion: '1e-9*(2+x)', diffusionUnit: 'cm^2/s' }),
  friction: specOf('-x^2', -1, 1, { inertia: 0.1, memory: [[0.5, 2]] }),
};

test.each(Object.keys(MODELS))('%s is the same model in Å, µs and kJ/mol', (name) => {
  const spec = { ...MODELS[name], ...UNITS };
  const before = buildModel(spec);
  const after = buildModel(convertUnits(spec, CHANGE));
  expect(after.a).toBeCloseTo(10 * before.a, 10);
  expect(after.b).toBeCloseTo(10 * before.b, 10);
  for (const x of [0.005, 0.2, 0.75]) {
    expect(after.energy(10 * x) - after.energy(after.b)).toBeCloseTo(before.energy(x) - before.energy(before.b), 6);
    expect(after.diffusion(10 * x) / before.diffusion(x)).toBeCloseTo(0.1, 10);
  }
  if (spec.yRange) expect(after.dynamics.diffusionY).toBeCloseTo(0.1, 12);
  if (spec.inertia) expect(after.dynamics).toMatchObject({ inertia: 100, memory: [{ share: 0.5, time: 2000 }] });
});

test('a formula stays as it is where its parameters can take the factor', () => {
  const converted = convertUnits({ ...MODELS['rough-well'], ...UNITS }, { lengthUnit: 'angstrom' });
  expect(converted).toMatchObject({
    potential: MODELS['rough-well'].potential,
    parameters: { H: 6, W: 10, A: 0.8, k: 2.5 },
    from: '-W',
    diffusion: '100',
  });
});
