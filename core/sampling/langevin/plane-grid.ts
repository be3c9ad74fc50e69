/**
 * Two coordinates on an even grid. Along x the grid is even in ∫dx/√D, where the energy is W = U − ½ ln D and the
 * diffusion is constant. Node (i, j) is entry i·(cellsY + 1) + j; with periodic y the last row repeats the first.
 */
import type { Model, Plane } from '../../model/index.ts';
import { clamp } from '../../numerics/index.ts';
import { buildMesh, Landscape } from '../../theory/index.ts';

/** Maps x between `from` and `to` to ∫dx/√D. */
export function rulerOf({ diffusion, knots, domain, reversed }: Model, from: number, to: number): Landscape {
  return new Landscape(buildMesh({ a: from, b: to, energy: () => 0, offset: 0, diffusion, knots, domain, reversed }));
}

export class PlaneGrid {
  readonly plane: Plane;
  readonly cellsX: number;
  readonly cellsY: number;
  readonly stride: number;
  /** Infinity where U is unsampled or undefined. */
  readonly energies: Float64Array;
  /** The walls. */
  readonly left: number;
  readonly right: number;
  /** D along each axis, in squared spacings per unit of the model's time. */
  readonly diffusionX: number;
  readonly diffusionY: number;
  readonly #ruler: Landscape;
  readonly #spacingX: number;
  readonly #spacingY: number;

  constructor(plane: Plane, ruler: Landscape, cellsX: number, cellsY: number) {
    this.plane = plane;
    this.cellsX = cellsX;
    this.cellsY = cellsY;
    this.stride = cellsY + 1;
    this.#ruler = ruler;
    this.#spacingX = ruler.length / cellsX;
    this.#spacingY = (plane.yRange[1] - plane.yRange[0]) / cellsY;
    this.left = this.nodeOfX(plane.a);
    this.right = Math.min(cellsX, this.nodeOfX(plane.b));
    this.diffusionX = 1 / (ruler.mesh.timeScale * this.#spacingX ** 2);
    this.diffusionY = plane.diffusionY / this.#spacingY ** 2;
    this.energies = new Float64Array((cellsX + 1) * this.stride);
    for (let i = 0; i <= cellsX; i++) {
      const energyAt = this.column(i);
      for (let j = 0; j <= cellsY; j++) this.energies[i * this.stride + j] = energyAt(j);
    }
  }

  /** W along y, at any position i along x. */
  column(i: number): (j: number) => number {
    const x = this.toX(i);
    const entropy = Math.log(this.plane.diffusion(x)) / 2;
    return (j) => {
      const energy = this.plane.energy(x, this.toY(j)) - entropy;
      return Number.isFinite(energy) ? energy : Infinity;
    };
  }

  /** The entry of node (i, j) in an array over the nodes, where j may wrap round; −1 off the grid. */
  entry(i: number, j: number): number {
    const row = this.plane.periodic ? (j + this.cellsY) % this.cellsY : j;
    return i < 0 || i > this.cellsX || row < 0 || row > this.cellsY ? -1 : i * this.stride + row;
  }

  /** Infinity off the grid. */
  energy(i: number, j: number): number {
    const entry = this.entry(i, j);
    return entry < 0 ? Infinity : this.energies[entry];
  }

  toX(node: number): number {
    return this.#ruler.place(node * this.#spacingX).x;
  }

  toY(node: number): number {
    const [low, high] = this.plane.yRange;
    return Math.min(high, low + node * this.#spacingY);
  }

  /** Held within the grid. */
  nodeOfX(x: number): number {
    const { a, b } = this.#ruler.mesh.model;
    return this.#ruler.distance(clamp(x, a, b)) / this.#spacingX;
  }

  nodeOfY(y: number): number {
    return (y - this.plane.yRange[0]) / this.#spacingY;
  }
}
