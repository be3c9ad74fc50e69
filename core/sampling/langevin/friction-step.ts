/**
 * One step of friction, memory and noise with no force, by the implicit midpoint rule, which keeps equilibrium and the
 * long-time D exactly at any Δt. Each mode is a spring of stiffness c² = share/(Dτ) whose stretch s, in units of its
 * thermal spread, obeys ds = −c dx − (s/τ) dt + √(2/τ) dW, and which pulls on x with the force c·s. Over a step,
 *
 *   g = noise·ξ − decay·s,   Δx = keptVelocity·v + Σ pull·(s + g/2) + noise·ξ₀,   Δs = g − drag·Δx,   v′ = 2Δx − v.
 *
 * With inertia and no memory, between two half kicks, this is the scheme of Grønbech-Jensen and Farago.
 */
import type { Friction } from '../../model/index.ts';
import { sum } from '../../numerics/index.ts';

export type Damping = Pick<Friction, 'inertia' | 'memory' | 'instantShare'>;

export interface ModeStep {
  decay: number;
  noise: number;
  pull: number;
  drag: number;
  /** By how much the force's own push stretches the spring: c without inertia, and else 0. */
  stretch: number;
}

export interface FrictionStep {
  modes: ModeStep[];
  thermalSpeed: number;
  keptVelocity: number;
  noise: number;
  /** What a unit force adds in a whole step: to x or, with inertia, to the velocity. */
  response: number;
  /** At least the standard deviation of Δx. */
  typicalMove: number;
  /** The scale of the product of two steps' distances from a wall, below which the path between them touches it. */
  bridge: number;
}

/**
 * With inertia, walls that see only whole steps miss grazes, an error of order Δt^(3/2). An allowance in proportion to
 * the variance of x within a step takes off nine tenths of it. These two are fitted, for Δt up to twice the velocity's time.
 */
const GRAZE = 0.066;
const GRAZE_FALL = 0.45;

/** `spread` is DΔt, in the square of whatever unit of length is wanted. */
export function frictionStep({ inertia, memory, instantShare }: Damping, dt: number, spread: number): FrictionStep {
  const response = inertia ? (spread * dt) / inertia : spread / instantShare;
  const springs = memory.map(({ share, time }) => {
    const stiffness = Math.sqrt((share * dt) / (spread * time));
    const lag = 1 + dt / (2 * time);
    return { stiffness, decay: dt / time / lag, noise: Math.sqrt((2 * dt) / time) / lag, drag: stiffness / lag };
  });
  const instant = inertia ? (instantShare * dt) / inertia : 1;
  const ofSprings = (response * sum(springs.map(({ stiffness, drag }) => stiffness * drag))) / 2;
  const resistance = (inertia ? 2 : 0) + instant + ofSprings;
  return {
    modes: springs.map(({ stiffness, ...spring }) => ({
      ...spring,
      pull: (response * stiffness) / resistance,
      stretch: inertia ? 0 : stiffness,
    })),
    thermalSpeed: inertia ? Math.sqrt(response) : 0,
    keptVelocity: inertia ? 2 / resistance : 0,
    noise: Math.sqrt(2 * response * instant) / resistance,
    response,
    bridge: inertia ? (GRAZE * response * instant) / (1 + GRAZE_FALL * instant) : response,
    typicalMove: Math.sqrt((2 * response) / resistance),
  };
}
