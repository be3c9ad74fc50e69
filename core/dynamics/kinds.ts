/** The kinds of dynamics, each with its solver and its samplers. */
import { InputError } from '../errors.ts';
import type { DynamicsKind, Friction, Plane } from '../model/index.ts';
import type { Method } from '../sampling/index.ts';
import { solveOneMode, solvePlane, type Distribution, type System } from '../theory/index.ts';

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

/** One overdamped mode is a second coordinate. */
function solveMemory({ model }: Pick<System, 'model'>): Distribution {
  const friction = model.dynamics as Friction;
  return friction.memory.length === 1 ? solveOneMode(model, friction) : noSolver('with more than one memory mode');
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
    solve: ({ model }) => solvePlane(model.dynamics as Plane),
    samplers: ['shooting', 'brute-force'],
  },
  memory: { title: 'Memory', solve: solveMemory, samplers: ['shooting', 'brute-force'] },
  inertia: { title: 'Inertia', solve: () => noSolver('with inertia'), samplers: ['shooting', 'brute-force'] },
};
