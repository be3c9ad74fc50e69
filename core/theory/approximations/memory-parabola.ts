/**
 * An inverted parabola of height H and curvature α with open boundaries, under any friction kernel Γ and mass m:
 *
 *   CDF(t) = erfc √(H (χ + 1)/(χ − 1)) / erfc √H,   where χ has the transform (ms + Γ̂)/(ms² + sΓ̂ − α).
 *
 * χ(t) is the mean position of a particle that is let go at 1, so it solves a small linear system, and comes from that
 * system's matrix exponential to about 1e-12. Like the overdamped formula, it lets paths recross the walls.
 */
import { valueOrReason } from '../../errors.ts';
import type { Friction, Model } from '../../model/index.ts';
import { dot, erfcx, extent, plus, product, quadrature, sum, type Matrix } from '../../numerics/index.ts';
import { singleBarrier } from '../barrier.ts';
import type { Approximation } from './approximation.ts';

const TAYLOR_TERMS = 10;
/** The norm to which a matrix is halved before its series is summed. */
const SMALL_NORM = 0.1;

/**
 * The state is x, then v if there is inertia, then each mode's force z. With forces measured in units of the friction,
 * inertia · v′ = rate · x − instantShare · v + Σz, and τ z′ = −z − share · v.
 */
function equationsOfMotion({ inertia, memory, instantShare }: Friction, rate: number): Matrix {
  const ofModes = (value: number): number[] => memory.map(() => value);
  const velocity = inertia ? [0, 1, ...ofModes(0)] : [rate / instantShare, ...ofModes(1 / instantShare)];
  const acceleration = inertia ? [[rate / inertia, -instantShare / inertia, ...ofModes(1 / inertia)]] : [];
  const firstMode = velocity.length - memory.length;
  const modes = memory.map(({ share, time }, k) =>
    velocity.map((part, column) => -(share * part + Number(column === firstMode + k)) / time),
  );
  return [velocity, ...acceleration, ...modes];
}

/** e^(At) − 1 by scaling and squaring, which keeps χ − 1 accurate at short times. */
function exponentialLessOne(matrix: Matrix, t: number): Matrix {
  const norm = t * extent(matrix.map((row) => sum(row.map(Math.abs))))[1];
  const halvings = Math.max(0, Math.ceil(Math.log2(norm / SMALL_NORM)));
  const small = matrix.map((row) => row.map((value) => (value * t) / 2 ** halvings));
  let result = small;
  for (let n = TAYLOR_TERMS; n > 1; n--) result = plus(small, product(small, result), 1 / n);
  for (let i = 0; i < halvings; i++) result = plus(product(result, result), result, 2);
  return result;
}

function memoryParabolaDensity(friction: Friction, height: number, rate: number): (t: number) => number {
  const equations = equationsOfMotion(friction, rate);
  return (t) => {
    const change = exponentialLessOne(equations, t).map((row) => row[0]);
    const excess = change[0];
    if (!(excess > 0 && excess < Infinity)) return 0;
    const speed = dot(equations[0], change.with(0, 1 + excess));
    const extra = (2 * height) / excess;
    const weight = Math.exp(-extra) / (Math.sqrt(Math.PI * (height + extra)) * erfcx(Math.sqrt(height)));
    return weight && weight * extra * (speed / excess);
  };
}

/** Undefined without memory or inertia, or without a single barrier. */
export function memoryParabolaMean(model: Model): { mean: number } | undefined {
  const { dynamics } = model;
  if (!dynamics || dynamics.kind === 'plane') return undefined;
  const barrier = valueOrReason(() => singleBarrier(model));
  if (typeof barrier === 'string') return undefined;
  const { height, rate } = barrier;
  const density = memoryParabolaDensity(dynamics, height, rate);
  // From well below the fastest crossing to well past the slowest, in ln t.
  const slowest = 1 / rate + Math.sqrt(dynamics.inertia / rate) + sum(dynamics.memory.map(({ time }) => time));
  const fastest = dynamics.instantShare / rate + Math.sqrt(dynamics.inertia / rate);
  const { nodes, weights } = quadrature(Math.log(1e-3 * fastest), Math.log(100 * slowest), 24);
  return { mean: sum(nodes.map((s, i) => weights[i] * Math.exp(2 * s) * density(Math.exp(s)))) };
}

export const memoryParabola: Approximation = {
  title: 'Open parabola with memory (approximate)',
  formula: String.raw`\frac{d}{dt}\frac{\operatorname{erfc}\sqrt{H(\chi+1)/(\chi-1)}}{\operatorname{erfc}\sqrt H},\quad\hat\chi=\frac{ms+\hat\Gamma}{ms^2+s\hat\Gamma-\alpha}`,
  about: 'A parabola of this height and curvature, with this memory and inertia. Its paths may recross the walls.',
  holdsFor: 'friction',
  curve({ mesh: { model } }) {
    const { height, rate } = singleBarrier(model);
    return memoryParabolaDensity(model.dynamics as Friction, height, rate);
  },
};
