/**
 * The model with D(x) mapped away: in y = ∫dx/√D the motion has D = 1 in the potential W = U − ½ ln D.
 * y and times are in the mesh's units, so y runs from 0 to about 1.
 */
import { clamp, indexBelow, integralFromLeft, interpolate, NODES, ORDER } from '../numerics/index.ts';
import type { Mesh } from './mesh.ts';

export interface Place {
  cell: number;
  /** From −1 to 1 across the cell. */
  local: number;
  x: number;
}

export class Landscape {
  readonly mesh: Mesh;
  readonly length: number;
  /** y at the left end of each cell. */
  readonly starts: number[];
  /** y − start at each node; undefined where D is constant across the cell. */
  readonly #distances: (Float64Array | undefined)[];

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.length = mesh.length;
    let y = 0;
    this.starts = mesh.cells.map((cell) => (y += cell.width) - cell.width);
    this.#distances = mesh.cells.map(({ up, down, width }) => {
      const slope = up.map((value, i) => Math.sqrt(value * down[i]));
      return slope.every((value) => Math.abs(value / width - 0.5) < 1e-14) ? undefined : integralFromLeft(slope);
    });
  }

  /** The point at y, held within the walls. */
  place(y: number): Place {
    const cell = indexBelow(this.starts, y);
    const { left, right, width } = this.mesh.cells[cell];
    const distance = clamp(y - this.starts[cell], 0, width);
    const distances = this.#distances[cell];
    let local = (2 * distance) / width - 1;
    if (distances) {
      const node = Math.min(ORDER - 2, indexBelow(distances, distance));
      const chord = (NODES[node + 1] - NODES[node]) / (distances[node + 1] - distances[node]);
      local = NODES[node] + chord * (distance - distances[node]);
      for (let i = 0, miss = 1; i < 30 && Math.abs(miss) > 1e-15; i++) {
        local -= miss = chord * (interpolate(distances, local) - distance);
      }
    }
    return { cell, local, x: clamp((left + right + local * (right - left)) / 2, left, right) };
  }

  /** y at the position x. */
  distance(x: number): number {
    const { cells } = this.mesh;
    const cell = Math.max(
      0,
      cells.findLastIndex(({ left }) => left <= x),
    );
    const { left, right, width } = cells[cell];
    const share = (x - left) / (right - left);
    const distances = this.#distances[cell];
    return this.starts[cell] + (distances ? interpolate(distances, 2 * share - 1) : share * width);
  }

  energyAt({ x }: Place): number {
    const { model } = this.mesh;
    return model.energy(x) - Math.log(model.diffusion(x)) / 2;
  }

  energy(y: number): number {
    return this.energyAt(this.place(y));
  }
}
