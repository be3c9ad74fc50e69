import type { ModelSpec, Values } from './spec.ts';

export interface Preset {
  name: string;
  title: string;
  potential: string;
  parameters: Values;
  walls: [string, string];
}

const DOUBLE_WELL = 'H*(1-(x/W)^2)^2';
const SPAN: [string, string] = ['-W', 'W'];

// prettier-ignore
export const PRESETS: Preset[] = [
  { name: 'double-well', title: 'Double well', potential: DOUBLE_WELL, parameters: { H: 10, W: 1 }, walls: SPAN },
  { name: 'free', title: 'Free diffusion', potential: '0', parameters: { L: 1 }, walls: ['0', 'L'] },
  { name: 'linear', title: 'Linear', potential: 'k*x', parameters: { k: 8, L: 1 }, walls: ['0', 'L'] },
  { name: 'parabola', title: 'Inverted parabola', potential: 'H*(1-(x/W)^2)', parameters: { H: 10, W: 1 }, walls: SPAN },
  { name: 'tilted-well', title: 'Tilted double well', potential: `${DOUBLE_WELL}+F*x`, parameters: { H: 8, W: 1, F: 3 }, walls: SPAN },
  { name: 'cusp', title: 'Cusp', potential: 'H*(1-abs(x/W))', parameters: { H: 7, W: 1 }, walls: SPAN },
  { name: 'rough-well', title: 'Rough well', potential: `${DOUBLE_WELL}+A*cos(k*x)`, parameters: { H: 6, W: 1, A: 0.8, k: 25 }, walls: SPAN },
  { name: 'intermediate', title: 'Well with an intermediate', potential: `${DOUBLE_WELL}-G*exp(-(x/w)^2)`, parameters: { H: 8, W: 1, G: 4, w: 0.25 }, walls: SPAN },
];

export function findPreset(name: string): Preset | undefined {
  const wanted = name
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  return PRESETS.find((preset) => preset.name === wanted || preset.title.toLowerCase().replace(/ /g, '-') === wanted);
}

export function presetModel({ potential, parameters, walls: [from, to] }: Preset, values: Values = {}): ModelSpec {
  return { potential, diffusion: '1', parameters: { ...parameters, ...values }, from, to, energyUnit: 'kT' };
}
