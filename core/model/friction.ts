/**
 * Memory and inertia, as the generalised Langevin equation
 *
 *   m x″ = −U′ − ∫Γ(t − s) x′(s) ds + noise,   m = inertia/D,   Γ(t) = [2(1 − Σ share) δ(t) + Σ (share/τ) e^(−t/τ)]/D.
 *
 * D is the diffusion coefficient at long times, so the total friction is 1/D.
 */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { LIMITS, requirePositive } from '../limits.ts';
import { sum } from '../numerics/index.ts';
import type { ModelSpec } from './spec.ts';

export interface Friction {
  /** `memory` is overdamped. `inertia` may have memory too. */
  kind: 'memory' | 'inertia';
  diffusion: number;
  /** Mass over friction, a time; 0 for `memory`. */
  inertia: number;
  /** Every share is above zero. */
  memory: { share: number; time: number }[];
  /** 1 − Σ share: the part of the friction that has no memory. Only with inertia can it be 0. */
  instantShare: number;
}

/** Shares such as 0.1, 0.2 and 0.7 do not sum to 1 exactly. */
const ROUNDING = 1e-12;

function checkModes({ memory = [] }: ModelSpec): void {
  if (memory.length > LIMITS.memoryModes)
    throw new InputError(`Memory may have at most ${LIMITS.memoryModes} modes, not ${memory.length}.`, 'memory');
  for (const [share, time] of memory) {
    if (!(share >= 0 && share <= 1))
      throw new InputError(`A memory mode’s share of the friction must be from 0 to 1, not ${share}.`, 'memory');
    requirePositive(time, 'A memory time', 'memory');
  }
}

/** Undefined where the motion is overdamped and has no memory. `diffusion` is asked for only otherwise. */
export function buildFriction(spec: ModelSpec, diffusion: () => number): Friction | undefined {
  const { inertia = 0 } = spec;
  checkModes(spec);
  if (!(inertia >= 0 && inertia < Infinity))
    throw new InputError(`The inertia, mass over friction, cannot be negative, but it is ${inertia}.`, 'inertia');
  const memory = (spec.memory ?? []).map(([share, time]) => ({ share, time })).filter(({ share }) => share > 0);
  if (!inertia && !memory.length) return undefined;

  const shares = sum(memory.map(({ share }) => share));
  if (shares > 1 + ROUNDING)
    throw new InputError(`The memory’s shares of the friction sum to ${plainNumber(shares)}, above 1.`, 'memory');
  const instantShare = shares > 1 - ROUNDING ? 0 : 1 - shares;
  if (!inertia && !instantShare) {
    throw new InputError('Without inertia, the memory’s shares must sum to less than 1.', 'memory', {
      action: 'Lower a share, or give the inertia',
      setting: 'inertia',
    });
  }
  return { kind: inertia ? 'inertia' : 'memory', diffusion: diffusion(), inertia, memory, instantShare };
}
