/** Polynomials of one degree, held as their values at the Gauss–Lobatto–Legendre nodes of [−1, 1]. */
import { dot } from '../../numerics/index.ts';

export interface Lobatto {
  degree: number;
  /** The number of nodes, one more than the degree. */
  count: number;
  nodes: number[];
  /** The quadrature is exact to twice the degree, less one. */
  weights: number[];
  /** slopes[k][i] is the slope at node k of the polynomial that is 1 at node i and 0 at the others. */
  slopes: number[][];
  /** Rows that give the two highest Legendre coefficients. */
  highestModes: number[][];
}

/** P_degree(x) and P_(degree − 1)(x). */
function legendre(degree: number, x: number): { value: number; previous: number } {
  let previous = 1;
  let value = x;
  for (let n = 2; n <= degree; n++) {
    const next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
    previous = value;
    value = next;
  }
  return { value, previous };
}

/** Newton's method on (1 − x²) P′(x), from the Chebyshev node of the same rank. */
function lobattoNode(degree: number, rank: number): number {
  let x = -Math.cos((Math.PI * rank) / degree);
  for (let i = 0; i < 20; i++) {
    const { value, previous } = legendre(degree, x);
    x -= (x * value - previous) / ((degree + 1) * value);
  }
  return x;
}

export function lobatto(degree: number): Lobatto {
  const count = degree + 1;
  const nodes = Array.from({ length: count }, (_, rank) => lobattoNode(degree, rank));
  const atNodes = nodes.map((x) => legendre(degree, x));
  const weights = atNodes.map(({ value }) => 2 / (degree * count * value * value));
  const slopes = nodes.map((x, k) => {
    const row = nodes.map((other, i) => (i === k ? 0 : atNodes[k].value / atNodes[i].value / (x - other)));
    row[k] = -row.reduce((total, slope) => total + slope);
    return row;
  });
  const highestModes = [
    atNodes.map(({ value }, i) => (weights[i] * value * degree) / 2),
    atNodes.map(({ previous }, i) => weights[i] * previous * (degree - 0.5)),
  ];
  return { degree, count, nodes, weights, slopes, highestModes };
}

/** The weight of each node's value in the polynomial's value at a point. */
export function cardinalValues({ nodes }: Lobatto, at: number): number[] {
  return nodes.map((own) =>
    nodes.reduce((product, other) => (other === own ? product : (product * (at - other)) / (own - other)), 1),
  );
}

/** A polynomial in x and y at one point, from its values at the nodes (y varying fastest) and `cardinalValues`. */
export function valueAt(values: Float64Array, alongX: number[], alongY: number[]): number {
  const count = alongX.length;
  return dot(
    alongX,
    alongX.map((_, i) => dot(alongY, values.subarray(i * count, (i + 1) * count))),
  );
}

export type Axis = 'x' | 'y';
export const AXES: Axis[] = ['x', 'y'];

/** How far apart in a cell's values two nodes lie that are neighbours along the axis, and across it. */
export function strides({ count }: Lobatto, axis: Axis): { along: number; across: number } {
  return axis === 'x' ? { along: count, across: 1 } : { along: 1, across: count };
}

/** The size of the two highest coefficients along an axis, averaged across it: what the polynomial leaves out. */
export function unresolvedAlong(basis: Lobatto, values: Float64Array, axis: Axis): number {
  const { along, across } = strides(basis, axis);
  let total = 0;
  for (let line = 0; line < basis.count; line++) {
    for (const mode of basis.highestModes) {
      let coefficient = 0;
      for (let i = 0; i < basis.count; i++) coefficient += mode[i] * values[line * across + i * along];
      total += (basis.weights[line] / 2) * Math.abs(coefficient);
    }
  }
  return total;
}
