/**
 * Solves (K + s M) u = load by eliminating the network's nodes front by front. Removing the node k adds
 * c_ki c_kj / d_k to the conductance between i and j. The pivot d_k is summed from the conductances that remain
 * (Grassmann, Taksar and Heyman, Oper. Res. 33, 1107, 1985), so that nothing cancels in a deep well, and values
 * e^(−500) of the largest keep their relative accuracy.
 */
import type { Front } from './dissection.ts';
import { eachConductance, FIRST_FREE, type Element, type Network } from './network.ts';

/** The row of each eliminated node holds its pivot on the diagonal, and c_kj / d_k to the right of that. */
export interface Factors {
  fronts: Front[];
  rows: Float64Array[];
}

/** Conductances are held above the diagonal of a square matrix. */
function addConductance(matrix: Float64Array, width: number, i: number, j: number, conductance: number): void {
  if (i < j) matrix[i * width + j] += conductance;
  else if (j < i) matrix[j * width + i] += conductance;
}

function addElement(matrix: Float64Array, front: Front, network: Network, element: Element, s: number): void {
  const width = front.nodes.length;
  const [places] = front.places;
  eachConductance(network, element, (first, second, conductance) =>
    addConductance(matrix, width, places[first], places[second], conductance),
  );
  const { masses } = element;
  for (let k = 0; k < masses.length; k++)
    addConductance(matrix, width, places[k], places[masses.length], s * masses[k]);
}

/** Adds what is left of an earlier front's matrix, which is its last rows. */
function addRemainder(matrix: Float64Array, width: number, earlier: Float64Array, places: Int32Array): void {
  const count = places.length;
  const earlierWidth = earlier.length / count;
  for (let i = 0; i < count; i++) {
    const start = (i + 1) * earlierWidth - count;
    for (let j = i + 1; j < count; j++) addConductance(matrix, width, places[i], places[j], earlier[start + j]);
  }
}

/** Adds to row i the effect of the first `count` rows, four at a time: most of the solver's time is spent here. */
function updateRow(matrix: Float64Array, width: number, i: number, count: number): void {
  const row = i * width;
  let k = 0;
  for (; k + 4 <= count; k += 4) {
    const first = k * width;
    const second = first + width;
    const third = second + width;
    const fourth = third + width;
    const c1 = matrix[first + i] * matrix[first + k];
    const c2 = matrix[second + i] * matrix[second + k + 1];
    const c3 = matrix[third + i] * matrix[third + k + 2];
    const c4 = matrix[fourth + i] * matrix[fourth + k + 3];
    for (let j = i + 1; j < width; j++) {
      matrix[row + j] +=
        c1 * matrix[first + j] + c2 * matrix[second + j] + (c3 * matrix[third + j] + c4 * matrix[fourth + j]);
    }
  }
  for (; k < count; k++) {
    const other = k * width;
    const conductance = matrix[other + i] * matrix[other + k];
    for (let j = i + 1; j < width; j++) matrix[row + j] += conductance * matrix[other + j];
  }
}

function eliminate(matrix: Float64Array, width: number, eliminated: number): void {
  for (let i = 0; i < width; i++) {
    updateRow(matrix, width, i, Math.min(i, eliminated));
    if (i >= eliminated) continue;
    const row = i * width;
    let pivot = 0;
    for (let j = i + 1; j < width; j++) pivot += matrix[row + j];
    for (let j = i + 1; j < width; j++) matrix[row + j] /= pivot;
    matrix[row + i] = pivot;
  }
}

export function factorise(network: Network, fronts: Front[], s: number): Factors {
  const waiting: Float64Array[] = [];
  const rows = fronts.map((front) => {
    const { nodes, eliminated, element, places } = front;
    const width = nodes.length;
    const matrix = new Float64Array(width * width);
    if (element) addElement(matrix, front, network, element, s);
    else waiting.splice(-places.length).forEach((earlier, k) => addRemainder(matrix, width, earlier, places[k]));
    eliminate(matrix, width, eliminated);
    waiting.push(matrix.subarray(eliminated * width));
    return matrix.slice(0, eliminated * width);
  });
  return { fronts, rows };
}

let local = new Float64Array(0);

function gather({ nodes }: Front, values: Float64Array): void {
  if (local.length < nodes.length) local = new Float64Array(2 * nodes.length);
  for (let j = 0; j < nodes.length; j++) local[j] = values[nodes[j]];
}

/** Passes each eliminated node's load on to its neighbours, two nodes at a time. */
function passLoads(front: Front, rows: Float64Array, values: Float64Array): void {
  const { nodes, eliminated } = front;
  const width = nodes.length;
  gather(front, values);
  const loads = local;
  let k = 0;
  for (; k + 1 < eliminated; k += 2) {
    const first = k * width;
    const second = first + width;
    const firstLoad = loads[k];
    const secondLoad = (loads[k + 1] += firstLoad * rows[first + k + 1]);
    for (let j = k + 2; j < width; j++) loads[j] += firstLoad * rows[first + j] + secondLoad * rows[second + j];
  }
  if (k < eliminated) {
    for (let j = k + 1; j < width; j++) loads[j] += loads[k] * rows[k * width + j];
  }
  for (let j = 0; j < width; j++) values[nodes[j]] = j < eliminated ? loads[j] / rows[j * width + j] : loads[j];
}

/** Gives each eliminated node its value from its neighbours' values, two nodes at a time. */
function substituteBack(front: Front, rows: Float64Array, values: Float64Array): void {
  const { nodes, eliminated } = front;
  const width = nodes.length;
  gather(front, values);
  const known = local;
  let k = eliminated - 1;
  for (; k > 0; k -= 2) {
    const second = k * width;
    const first = second - width;
    let firstValue = known[k - 1];
    let secondValue = known[k];
    for (let j = k + 1; j < width; j++) {
      firstValue += rows[first + j] * known[j];
      secondValue += rows[second + j] * known[j];
    }
    known[k] = secondValue;
    known[k - 1] = firstValue + rows[first + k] * secondValue;
  }
  if (k === 0) {
    for (let j = 1; j < width; j++) known[0] += rows[j] * known[j];
  }
  for (let j = 0; j < eliminated; j++) values[nodes[j]] = known[j];
}

function backSubstitution({ fronts, rows }: Factors, values: Float64Array): Float64Array {
  for (let f = fronts.length - 1; f >= 0; f--) substituteBack(fronts[f], rows[f], values);
  return values;
}

/** The solution with no load that is 1 on one wall and 0 on the other. */
export function raiseWall({ size }: Network, factors: Factors, wall: number): Float64Array {
  const values = new Float64Array(size);
  values[wall] = 1;
  return backSubstitution(factors, values);
}

/** (K + s M)⁻¹ M u, which is 0 on both walls. */
export function applyResolvent({ masses, size }: Network, factors: Factors, u: Float64Array): Float64Array {
  const values = new Float64Array(size);
  for (let i = FIRST_FREE; i < size; i++) values[i] = masses[i] * u[i];
  factors.fronts.forEach((front, f) => passLoads(front, factors.rows[f], values));
  return backSubstitution(factors, values.fill(0, 0, FIRST_FREE));
}
