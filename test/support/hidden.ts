/** Models with hidden coordinates, each as [name, spec, {mean, sd, meanError}] where it has a reference. */
import { readFileSync } from 'node:fs';
import { ModelSystem } from '../../core/dynamics/system.ts';
import { linearSpace } from '../../core/numerics/arrays.ts';
import { simulate, specOf } from './models.ts';

const rowsOf = (file) => JSON.parse(readFileSync(new URL(`../fixtures/${file}`, import.meta.url), 'utf8'));

function referenceOf({ name, potential, from, to, diffusion, yRange, diffusionY, inertia, memory, ...found }) {
  const spec = specOf(potential, from, to, { diffusion: String(diffusion), yRange, diffusionY, inertia, memory });
  return [name, spec, found];
}

export const doubleWell = (more, height = 5) => specOf(`${height}*(1-x^2)^2`, -1, 1, more);

const PLANES = rowsOf('plane.json').map(referenceOf);
/** The plane `slow-hidden` is one overdamped coordinate with one memory mode. */
const ONE_MODE = [
  'one mode',
  doubleWell({ diffusion: '1/11', memory: [[10 / 11, 1]] }),
  PLANES.find(([name]) => name === 'slow-hidden')[2],
];
export const HIDDEN_REFERENCES = [...PLANES, ONE_MODE, ...rowsOf('inertial.json').map(referenceOf)];

/** A table of `energy`, which gives null where it is unsampled. */
export function tableOf(energy, y = linearSpace(-2, 2, 41), more = {}) {
  const x = linearSpace(-1.6, 1.6, 41);
  const values = x.flatMap((across) => y.map((along) => energy(across, along)));
  return specOf('0', -1, 1, { surface: { source: 'table', x, y, values, ...more } });
}

export function periodicTable(energy) {
  return tableOf(energy, linearSpace(-Math.PI, Math.PI, 33).slice(0, -1), { periodY: 2 * Math.PI });
}

/** A run with no exact solution to pay for, by shooting unless told. */
export function shoot(spec, settings) {
  const { model, projection } = new ModelSystem(spec);
  return simulate({ model, projection, isProjected: true }, { method: 'shooting', ...settings });
}
