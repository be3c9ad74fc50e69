/** The WebAssembly kernel of shots, crossings and single trajectories, compiled from assembly/. */
import { instantiateKernel } from '../../numerics/index.ts';
import { streamState } from '../seed.ts';
import { KERNEL_BYTES } from './kernel.generated.ts';
import type { Starts } from './starts.ts';

type Counter = 'unfinished' | 'recorded' | 'successes' | 'draws';
type Address = 'STATE' | 'DURATIONS' | 'PASSAGES' | 'RECORD' | 'TABLES';

interface Exports extends Record<Counter | Address, { value: number }> {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  dropNoise(): void;
  setInPlane(inPlane: boolean): void;
  setLine(table: number, lastNode: number, lowEdge: number, highEdge: number, divide: number): void;
  setFriction(modes: number, thermalSpeed: number, keptVelocity: number, noise: number): void;
  setMode(index: number, decay: number, noise: number, pull: number, drag: number, stretch: number): void;
  setPlane(table: number, flags: number, cellsX: number, cellsY: number, periodic: boolean): void;
  setPlaneMotion(lowEdge: number, highEdge: number, sigmaX: number, sigmaY: number): void;
  setObstacles(linesX: number, linesY: number, blocked: number, columns: number, rows: number): void;
  setWalls(left: number, right: number, bridge: number, smooth: boolean): void;
  setStarts(cells: number, count: number, width: number): void;
  startShots(events: number): void;
  advanceShots(): void;
  startCrossings(events: number, plainWalls: boolean): void;
  advanceCrossings(): void;
  place(walker: 0, x: number, y: number, pushX: number, pushY: number): void;
  advanceFrames(frames: number, stepsPerFrame: number): void;
}

/** What the kernel takes up: a model at one time step, in the units of field.ts. */
export interface Field {
  left: number;
  right: number;
  /** Whether paths have a velocity. */
  smooth: boolean;
  /** DΔt of the Brownian bridge between two steps or, for smooth paths, the allowance for grazes. */
  bridge: number;
  starts: Starts;
  /** Where a single trajectory starts: x and y on the wall a, and half a step's push along each. */
  home: [number, number, number, number];
  load(kernel: Kernel): void;
  toPosition(node: number): number;
  toY?(node: number): number;
}

export const WALKERS = 32;
/** The most steps that one call of advanceShots or advanceCrossings takes. */
export const STEPS_PER_CALL = 256 * WALKERS;
const PAGE_BYTES = 65_536;

export class Kernel {
  readonly code = instantiateKernel<Exports>(KERNEL_BYTES);
  #field: Field | undefined;
  #free = 0;

  /** Copies a table into the kernel's memory, and gives its address. */
  store(table: Float32Array | Uint8Array): number {
    const { memory } = this.code;
    const address = this.#free;
    this.#free += 16 * Math.ceil(table.byteLength / 16);
    const lacking = this.#free - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
    new Uint8Array(memory.buffer, address).set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength));
    return address;
  }

  /** Takes up a field, and the random stream that the keys name. */
  begin(field: Field, ...keys: number[]): void {
    const { code } = this;
    if (field !== this.#field) {
      this.#field = field;
      this.#free = code.TABLES.value;
      code.setObstacles(0, 0, 0, 0, 0);
      code.setWalls(field.left, field.right, field.bridge, field.smooth);
      code.setStarts(this.store(field.starts.table), field.starts.count, field.starts.width);
      field.load(this);
    }
    new Uint32Array(code.memory.buffer, code.STATE.value, 16).set(streamState(keys));
    code.dropNoise();
  }

  /** A view, which the next call may overwrite. */
  floats(name: Address, length: number): Float32Array {
    return new Float32Array(this.code.memory.buffer, this.code[name].value, length);
  }

  /** Walker 0's entries from the latest call. */
  record(): Float32Array {
    return this.floats('RECORD', 3 * this.code.recorded.value);
  }
}

let shared: Kernel | undefined;

/** This thread's kernel. A batch sets all of its state before use, so nothing carries over from one to the next. */
export function sharedKernel(): Kernel {
  return (shared ??= new Kernel());
}
