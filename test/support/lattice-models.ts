import { exactOf, exactOfRow, REFERENCE } from './models.ts';

/** A barrier whose rows jitter by up to half a kT, as those of an umbrella-sampling profile do. */
export function roughTable() {
  const x = Array.from({ length: 241 }, (_, row) => row / 100 - 1.2);
  return { source: 'rough', x, values: x.map((at, row) => 5 * (1 - at * at) ** 2 + 0.5 * Math.sin(row * row)) };
}

export const LATTICE_MODELS = {
  ...Object.fromEntries(REFERENCE.map((row) => [row.name, () => exactOfRow(row)])),
  'rough table': () => exactOf(roughTable()),
  'square barrier': () => exactOf('6*(abs(x)<0.3)'),
  'thin square barrier': () => exactOf('12*(abs(x-0.2)<0.002)'),
  'shallow square well': () => exactOf('-2*(abs(x)<0.1)'),
  'square well': () => exactOf('-5*(abs(x)<0.3)'),
  'deep square well': () => exactOf('-25*(abs(x)<0.3)'),
  'jump in D': () => exactOf('0', -1, 1, { diffusion: '1+99*(x>0)' }),
};
