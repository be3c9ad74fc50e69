/** The cells in which shots start, as an alias table (Walker's method, built as Vose does) of their Boltzmann weights. */
import { extent } from '../../numerics/index.ts';

export interface StartCell {
  /** Its lowest corner. */
  x: number;
  y: number;
  /** At its centre: the energy, and half a step's push. */
  energy: number;
  pushX: number;
  pushY: number;
  /** How the energy rises across it. */
  riseX: number;
  riseY: number;
}

export interface Starts {
  table: Float32Array;
  count: number;
  /** Of a cell. Its height is 1. */
  width: number;
  /** ln of the share of equilibrium that the kernel's draws stand for, with those that it turns down. */
  logShare: number;
}

const FLOATS_PER_CELL = 8;
const KEEP = 6;
const ALIAS = 7;
const ALWAYS = 2 ** 32 - 1;

/** ln Σ e^(−energy), where an energy that is not finite counts for nothing. */
export function logPartition(energies: ArrayLike<number>): number {
  const lowest = extent(energies)[0];
  let total = 0;
  for (let k = 0; k < energies.length; k++) total += Math.exp(lowest - energies[k]) || 0;
  return Math.log(total) - lowest;
}

/** `logTotal` is ln ∫e^(−energy) over the whole field. */
export function startsIn(cells: StartCell[], width: number, logTotal: number): Starts {
  const table = new Float32Array(FLOATS_PER_CELL * cells.length);
  const words = new Uint32Array(table.buffer);
  cells.forEach(({ x, y, pushX, pushY, riseX, riseY }, k) => {
    table.set([x, y, pushX, pushY, riseX, riseY], FLOATS_PER_CELL * k);
    words.set([ALWAYS, k], FLOATS_PER_CELL * k + KEEP);
  });

  // A cell is drawn with the weight of its lowest corner, and the kernel thins the points within it.
  const floors = cells.map(({ energy, riseX, riseY }) => energy - (Math.abs(riseX) + Math.abs(riseY)) / 2);
  const logWeight = logPartition(floors);
  const loads = floors.map((floor) => cells.length * Math.exp(-floor - logWeight));
  const light = [...loads.keys()].filter((k) => loads[k] < 1);
  const heavy = [...loads.keys()].filter((k) => loads[k] >= 1);
  while (light.length && heavy.length) {
    const taker = light[light.length - 1];
    const giver = heavy[heavy.length - 1];
    light.pop();
    words[FLOATS_PER_CELL * taker + KEEP] = loads[taker] * ALWAYS;
    words[FLOATS_PER_CELL * taker + ALIAS] = giver;
    loads[giver] -= 1 - loads[taker];
    if (loads[giver] < 1) {
      light.push(giver);
      heavy.pop();
    }
  }
  return { table, count: cells.length, width, logShare: logWeight + Math.log(width) - logTotal };
}
