/** The kinds of dynamics, each with its solver and its samplers. */
import { InputError } from '../errors.ts';
import type { DynamicsKind } from '../model/spec.ts';
import type { Method } from '../sampling/methods.ts';
import type { Distribution, System } from '../theory/distribution.ts';

export interface DynamicsRow {
  title: string;
  /** Throws an InputError that says why, where there is no exact result. */
  solve(system: Pick<System, 'model' | 'projection'>): Distribution;
  /** The first is the default. */
  samplers: Method[];
  /** The one among them that takes over where roughness or a jump defeats the default. */
  forRoughModels?: Method;
}

function noSolver(what: string): never {
  throw new InputError(`There is no exact result ${what}.`);
}

export const DYNAMICS: Record<DynamicsKind, DynamicsRow> = {
  overdamped: {
    title: 'One overdamped coordinate',
    solve: ({ projection }) => projection,
    samplers: ['conditioned', 'metropolis', 'brute-force', 'lattice', 'shooting'],
    forRoughModels: 'lattice',
  },
  plane: {
    title: 'Two coordinates',
    solve: () => noSolver('for two coordinates'),
    samplers: ['shooting', 'brute-force'],
  },
  memory: {
    title: 'Memory',
    solve: () => noSolver('with more than one memory mode'),
    samplers: ['shooting', 'brute-force'],
  },
  inertia: { title: 'Inertia', solve: () => noSolver('with inertia'), samplers: ['shooting', 'brute-force'] },
};
