/** What the sweep dialog calls each variable, and the values that it first offers. */
import { plainNumber } from '../core/format.ts';
import { wallPosition, type ModelSpec } from '../core/model/index.ts';
import { sum } from '../core/numerics/index.ts';

const TITLES = new Map([
  ['D', 'D (a factor on the diffusion)'],
  ['from', 'Starting wall'],
  ['to', 'Far wall'],
  ['temperature', 'Temperature'],
  ['diffusionY', 'D along y'],
  ['memoryShare', 'Memory’s share (mode 1)'],
  ['memoryTime', 'Memory time (mode 1)'],
  ['inertia', 'Inertia (mass over friction)'],
  ['dt', 'Time step Δt'],
]);

export function variableTitle(spec: ModelSpec, name: string): string {
  return Object.hasOwn(spec.parameters, name) ? name : (TITLES.get(name) ?? name);
}

export function suggestedRange(spec: ModelSpec, name: string): string {
  const range = (first: number, last: number, rest: string): string =>
    `${plainNumber(first, 4)}:${plainNumber(last, 4)}:${rest}`;
  if (Object.hasOwn(spec.parameters, name))
    return range(spec.parameters[name] / 5, 2 * spec.parameters[name] || 1, '10');
  if (name === 'temperature') return '280:360:9';
  if (name === 'memoryShare') {
    const room = 1 - sum((spec.memory ?? []).slice(1).map(([share]) => share));
    return range(0.1 * room, 0.9 * room, '9');
  }
  const scale = { diffusionY: spec.diffusionY ?? 1, memoryTime: spec.memory?.[0]?.[1], inertia: spec.inertia || 1 }[
    name
  ];
  if (scale) return range(scale / 10, scale * 10, '9:log');
  if (name !== 'from' && name !== 'to') return name === 'D' ? '0.1:10:9:log' : '1e-4:1e-2:7:log';
  const own = wallPosition(spec, name);
  const other = wallPosition(spec, name === 'to' ? 'from' : 'to');
  return range(own, own + 0.4 * (other - own), '9');
}
