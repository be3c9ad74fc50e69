/** Calculus on the values of a function at 16 Chebyshev–Lobatto nodes in [−1, 1]. Exact to degree 15. */

export const ORDER = 16;
const LAST = ORDER - 1;
const INDICES = Array.from({ length: ORDER }, (_, i) => i);

const polynomial = (degree: number, node: number): number => Math.cos((Math.PI * degree * (LAST - node)) / LAST);
const halvedAtEnds = (i: number): number => (i === 0 || i === LAST ? 0.5 : 1);
const coefficient = (degree: number, node: number): number =>
  (2 / LAST) * halvedAtEnds(degree) * halvedAtEnds(node) * polynomial(degree, node);

function antiderivative(degree: number, node: number): number {
  if (degree < 2) return polynomial(degree + 1, node) / (degree + 1) ** 2;
  return polynomial(degree + 1, node) / (2 * degree + 2) - polynomial(degree - 1, node) / (2 * degree - 2);
}

function matrix(entry: (row: number, column: number) => number): Float64Array {
  return Float64Array.from({ length: ORDER * ORDER }, (_, k) => entry(Math.floor(k / ORDER), k % ORDER));
}

export const NODES = Float64Array.from(INDICES, (i) => polynomial(1, i));
const BARYCENTRIC = Float64Array.from(INDICES, (i) => (-1) ** i * halvedAtEnds(i));
const COEFFICIENTS = matrix(coefficient);
const ANTIDERIVATIVES = matrix((node, degree) => antiderivative(degree, node) - antiderivative(degree, 0));
const FROM_LEFT = matrix((i, j) => {
  let total = 0;
  for (let k = 0; k < ORDER; k++) total += ANTIDERIVATIVES[i * ORDER + k] * COEFFICIENTS[k * ORDER + j];
  return total;
});
const TO_RIGHT = FROM_LEFT.slice().reverse();
const DERIVATIVE = matrix((i, j) => (i === j ? 0 : BARYCENTRIC[j] / BARYCENTRIC[i] / (NODES[i] - NODES[j])));

/** Clenshaw–Curtis weights. */
const WEIGHTS = FROM_LEFT.slice(LAST * ORDER);

function row(operator: Float64Array, i: number, values: Float64Array): number {
  let total = 0;
  for (let j = 0; j < ORDER; j++) total += operator[i * ORDER + j] * values[j];
  return total;
}

/** Written out, so that the values stay in registers: most of an exact curve's time is spent here. */
// prettier-ignore
function apply(m: Float64Array, values: Float64Array, out: Float64Array): Float64Array {
  const v0 = values[0], v1 = values[1], v2 = values[2], v3 = values[3], v4 = values[4], v5 = values[5];
  const v6 = values[6], v7 = values[7], v8 = values[8], v9 = values[9], v10 = values[10], v11 = values[11];
  const v12 = values[12], v13 = values[13], v14 = values[14], v15 = values[15];
  for (let i = 0, k = 0; i < 16; i++, k += 16) {
    out[i] =
      m[k] * v0 + m[k + 1] * v1 + m[k + 2] * v2 + m[k + 3] * v3 +
      (m[k + 4] * v4 + m[k + 5] * v5 + m[k + 6] * v6 + m[k + 7] * v7) +
      (m[k + 8] * v8 + m[k + 9] * v9 + m[k + 10] * v10 + m[k + 11] * v11) +
      (m[k + 12] * v12 + m[k + 13] * v13 + m[k + 14] * v14 + m[k + 15] * v15);
  }
  return out;
}

export function integral(values: Float64Array): number {
  return row(FROM_LEFT, LAST, values);
}

/** The integral from −1 to each node. */
export function integralFromLeft(values: Float64Array, out: Float64Array = new Float64Array(ORDER)): Float64Array {
  return apply(FROM_LEFT, values, out);
}

/** The integral from each node to 1. */
export function integralToRight(values: Float64Array, out: Float64Array = new Float64Array(ORDER)): Float64Array {
  return apply(TO_RIGHT, values, out);
}

export function derivative(values: Float64Array): Float64Array {
  return values.map((own, i) =>
    values.reduce((total, value, j) => total + DERIVATIVE[i * ORDER + j] * (value - own), 0),
  );
}

/** The size of the two highest coefficients: an estimate of the interpolation error. */
export function unresolvedPart(values: Float64Array): number {
  return Math.abs(row(COEFFICIENTS, LAST, values)) + Math.abs(row(COEFFICIENTS, LAST - 1, values));
}

export function interpolate(values: ArrayLike<number>, at: number): number {
  let top = 0;
  let bottom = 0;
  for (let i = 0; i < ORDER; i++) {
    if (at === NODES[i]) return values[i];
    const weight = BARYCENTRIC[i] / (at - NODES[i]);
    top += weight * values[i];
    bottom += weight;
  }
  return top / bottom;
}

/** Nodes and weights for an integral over [from, to] cut into equal panels. */
export function quadrature(from: number, to: number, panels: number): { nodes: number[]; weights: number[] } {
  const half = (to - from) / panels / 2;
  const each = (value: (panel: number, node: number) => number): number[] =>
    Array.from({ length: panels * ORDER }, (_, k) => value(Math.floor(k / ORDER), k % ORDER));
  return {
    nodes: each((panel, i) => from + half * (2 * panel + 1 + NODES[i])),
    weights: each((_, i) => half * WEIGHTS[i]),
  };
}
