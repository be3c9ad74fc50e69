/**
 * A rough committor, from a network of 40 × 48 resistors. It only places the dividing surface and weights the choice of
 * the grid and of Δt, so its error costs time, not accuracy. The network is solved by removing one node after another
 * with no subtraction (Grassmann, Taksar and Heyman), which keeps the smallest probabilities accurate.
 */
import { clamp, logAdd } from '../../numerics/index.ts';
import type { PlaneGrid } from './plane-grid.ts';

const COLUMNS = 40;
const ROWS = 48;
const NODES = COLUMNS * ROWS;
/** A node's links to the nodes up to ROWS before and after it, and then to the two walls. */
const TO_A = 2 * ROWS + 1;
const TO_B = TO_A + 1;
const LINKS = TO_B + 1;
/** An unsampled point beside sampled ones resists like a point this much higher, so that thin channels stay open. */
const DETOUR = 5;
/** Stands for a chance that has underflowed. No energy within the limit on its range makes up for it. */
const LEAST_LOG = -1e4;

export interface Committor {
  /** ln of the chances of reaching a first and b first, at shares of the way along x and y; undefined on an island. */
  at(alongX: number, alongY: number): [number, number] | undefined;
  /** ln of the paths from a to b in unit time, where a node of the grid holds e^(−W). −∞ if none joins them. */
  logFlux: number;
}

/** ln of the conductance of `lanes` parallel chains of nodes, each of `length` links. */
function logConductance(lanes: number, length: number, energyAt: (lane: number, step: number) => number): number {
  let total = -Infinity;
  for (let lane = 0; lane < lanes; lane++) {
    let highest = -Infinity;
    for (let step = 0; step <= length; step++) {
      const energy = energyAt(lane, step);
      if (energy < Infinity) highest = Math.max(highest, energy);
    }
    if (highest === -Infinity) continue;
    let resistance = 0;
    for (let step = 0; step <= length; step++) {
      const share = step === 0 || step === length ? 0.5 : 1;
      resistance += share * Math.exp(Math.min(DETOUR, energyAt(lane, step) - highest));
    }
    total = logAdd(total, -highest - Math.log(resistance));
  }
  return total;
}

/** The logarithms of every node's links. */
function network(grid: PlaneGrid): Float64Array {
  const logs = new Float64Array(NODES * LINKS).fill(-Infinity);
  const join = (node: number, other: number, value: number): void => {
    logs[node * LINKS + ROWS + other - node] = value;
    logs[other * LINKS + ROWS + node - other] = value;
  };
  const fineX = (column: number): number => clamp(Math.round((column * grid.cellsX) / COLUMNS), 0, grid.cellsX);
  const fineY = (row: number): number => Math.round((row * grid.cellsY) / ROWS);
  for (let row = 0; row < ROWS; row++) {
    for (let column = -1; column < COLUMNS; column++) {
      const node = column * ROWS + row;
      const i = fineX(column + 0.5);
      const j = fineY(row);
      const across = logConductance(fineY(row + 1) - j, fineX(column + 1.5) - i, (lane, step) =>
        grid.energy(i + step, j + lane),
      );
      const value = across + Math.log(grid.diffusionX);
      if (column < 0) logs[row * LINKS + TO_A] = value;
      else if (column === COLUMNS - 1) logs[node * LINKS + TO_B] = value;
      else join(node, node + ROWS, value);

      if (column < 0 || (row === ROWS - 1 && !grid.plane.periodic)) continue;
      const first = fineX(column);
      const middle = fineY(row + 0.5);
      const along = logConductance(fineX(column + 1) - first, fineY(row + 1.5) - middle, (lane, step) =>
        grid.energy(first + lane, middle + step),
      );
      join(node, column * ROWS + ((row + 1) % ROWS), along + Math.log(grid.diffusionY));
    }
  }
  return logs;
}

/** Turns each node's links into the chances of its next move to a later node or a wall. */
function removeNodes(links: Float64Array): void {
  for (let node = 0; node < NODES; node++) {
    const own = node * LINKS;
    let total = 0;
    for (let k = ROWS + 1; k < LINKS; k++) total += links[own + k];
    if (total === 0) continue;
    for (let k = ROWS + 1; k < LINKS; k++) links[own + k] /= total;
    for (let ahead = 1; ahead <= ROWS && node + ahead < NODES; ahead++) {
      const other = (node + ahead) * LINKS;
      const through = links[other + ROWS - ahead];
      if (through === 0) continue;
      for (let k = ROWS + 1; k < TO_A; k++) links[other + k - ahead] += through * links[own + k];
      links[other + TO_A] += through * links[own + TO_A];
      links[other + TO_B] += through * links[own + TO_B];
    }
  }
}

function chancesOf(moves: Float64Array, wall: number): Float64Array {
  const chances = new Float64Array(NODES + ROWS);
  for (let node = NODES - 1; node >= 0; node--) {
    chances[node] = moves[node * LINKS + wall];
    for (let ahead = 1; ahead <= ROWS; ahead++)
      chances[node] += moves[node * LINKS + ROWS + ahead] * chances[node + ahead];
  }
  return chances;
}

/** `grid` runs from wall to wall. */
export function roughCommittor(grid: PlaneGrid): Committor {
  const logs = network(grid);
  const links = new Float64Array(logs.length);
  for (let own = 0; own < logs.length; own += LINKS) {
    const strongest = Math.max(...logs.subarray(own, own + LINKS));
    for (let k = own; k < own + LINKS; k++) if (logs[k] > -Infinity) links[k] = Math.exp(logs[k] - strongest);
  }
  removeNodes(links);
  const toA = chancesOf(links, TO_A).map(Math.log);
  const toB = chancesOf(links, TO_B).map(Math.log);

  // Past 700 kT the chances underflow, so the flux is summed where it is dissipated, not at a wall.
  let logFlux = -Infinity;
  for (let node = 0; node < NODES; node++) {
    logFlux = logAdd(
      logFlux,
      logAdd(logs[node * LINKS + TO_A] + 2 * toB[node], logs[node * LINKS + TO_B] + 2 * toA[node]),
    );
    for (const ahead of [1, ROWS - 1, ROWS]) {
      const smaller = toA[node] < toB[node] ? toA : toB;
      const drop = Math.abs(Math.exp(smaller[node]) - Math.exp(smaller[node + ahead]));
      logFlux = logAdd(logFlux, logs[node * LINKS + ROWS + ahead] + 2 * Math.log(drop));
    }
  }

  function at(alongX: number, alongY: number): [number, number] | undefined {
    const x = clamp(alongX * COLUMNS - 0.5, 0, COLUMNS - 1.001);
    const y = clamp(alongY * ROWS - 0.5, 0, ROWS - 1.001);
    let total = 0;
    let logA = 0;
    let logB = 0;
    for (let column = Math.floor(x); column <= x + 1; column++) {
      for (let row = Math.floor(y); row <= y + 1; row++) {
        const node = column * ROWS + row;
        if (toA[node] === -Infinity && toB[node] === -Infinity) continue;
        const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        total += weight;
        logA += weight * Math.max(LEAST_LOG, toA[node]);
        logB += weight * Math.max(LEAST_LOG, toB[node]);
      }
    }
    return total > 0 ? [logA / total, logB / total] : undefined;
  }
  return { at, logFlux };
}
