import type { ModelSpec, Values } from './spec.ts';

/** A preset holds the fields in which it differs from the usual model. */
export interface Preset extends Partial<ModelSpec> {
  name: string;
  title: string;
  potential: string;
  parameters: Values;
}

const DOUBLE_WELL = 'H*(1-(x/W)^2)^2';
const FROM_ZERO = { from: '0', to: 'L' };

// prettier-ignore
export const PRESETS: Preset[] = [
  { name: 'double-well', title: 'Double well', potential: DOUBLE_WELL, parameters: { H: 10, W: 1 } },
  { name: 'free', title: 'Free diffusion', potential: '0', parameters: { L: 1 }, ...FROM_ZERO },
  { name: 'linear', title: 'Linear', potential: 'k*x', parameters: { k: 8, L: 1 }, ...FROM_ZERO },
  { name: 'parabola', title: 'Inverted parabola', potential: 'H*(1-(x/W)^2)', parameters: { H: 10, W: 1 } },
  { name: 'tilted-well', title: 'Tilted double well', potential: `${DOUBLE_WELL}+F*x`, parameters: { H: 8, W: 1, F: 3 } },
  { name: 'cusp', title: 'Cusp', potential: 'H*(1-abs(x/W))', parameters: { H: 7, W: 1 } },
  { name: 'rough-well', title: 'Rough well', potential: `${DOUBLE_WELL}+A*cos(k*x)`, parameters: { H: 6, W: 1, A: 0.8, k: 25 } },
  { name: 'intermediate', title: 'Well with an intermediate', potential: `${DOUBLE_WELL}-G*exp(-(x/w)^2)`, parameters: { H: 8, W: 1, G: 4, w: 0.25 } },
  { name: 'curved-channel', title: 'Curved channel', potential: 'H*(1-x^2)^2+K*(y-1+x^2)^2', parameters: { H: 5, K: 6 }, from: '-1', to: '1', yRange: [-1.8, 2.8] },
  { name: 'two-channels', title: 'Two channels', potential: 'H*(1-x^2)^2+K*(y^2-1+x^2)^2+F*y', parameters: { H: 5, K: 3, F: 0.5 }, from: '-1', to: '1', yRange: [-2, 2] },
  { name: 'bead', title: 'Molecule on a bead', potential: 'H*(1-y^2)^2+K*(x-y)^2', parameters: { H: 4, K: 12 }, from: '-0.8', to: '0.8', yRange: [-1.9, 1.9], diffusion: '2' },
];

export function findPreset(name: string): Preset | undefined {
  const wanted = name
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  return PRESETS.find((preset) => preset.name === wanted || preset.title.toLowerCase().replace(/ /g, '-') === wanted);
}

export function presetModel({ name: _name, title: _title, ...fields }: Preset, values: Values = {}): ModelSpec {
  const usual = { diffusion: '1', from: '-W', to: 'W', energyUnit: 'kT' };
  return { ...usual, ...fields, parameters: { ...fields.parameters, ...values } };
}
