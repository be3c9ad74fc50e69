import { expect, test } from 'vitest';
import { modelBetween, placePreset } from '../../../core/analyses/starting-model.ts';
import { systemOf } from '../../../core/dynamics/system.ts';
import { findPreset, presetModel, PRESETS } from '../../../core/model/presets.ts';
import { relativeError } from '../../support/models.ts';

const well = (values) => presetModel(findPreset('double-well'), values);

test.each(PRESETS.filter(({ yRange }) => !yRange))('$name keeps its shape between 662 and 672', (preset) => {
  const before = systemOf(presetModel(preset));
  const { model } = modelBetween(presetModel(preset), [662, 672], {});
  const stretch = 10 / (before.model.b - before.model.a);
  expect(relativeError(systemOf(model).exact.mean, before.exact.mean * stretch ** 2)).toBeLessThan(1e-6);
});

test('a model that reaches the walls is left alone', () => {
  expect(placePreset(well(), [-0.8, 0.9]).model).toEqual(well());
  expect(placePreset(well({ W: 5 }), [-4, 4]).model).toEqual(well({ W: 5 }));
});

test('a width that was set is kept, and the preset is only moved', () => {
  expect(placePreset(well({ W: 6 }), [662, 672]).model.parameters).toEqual({ H: 10, W: 6, x0: 667 });
  expect(placePreset(well(), [662, 672], ['W']).model.parameters.W).toBe(1);
});

test('walls are converted to the model’s unit', () => {
  const { model } = modelBetween({ ...well(), lengthUnit: 'nm' }, [-8, 8], { lengthUnit: 'angstrom' });
  expect(Number(model.to)).toBeCloseTo(0.8, 12);
});
