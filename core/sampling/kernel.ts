/** The WebAssembly kernels, compiled from assembly/, behind typed views of their memory. */
import { instantiateKernel } from '../numerics/index.ts';
import { KERNEL_BYTES } from './kernel.generated.ts';
import { streamState } from './seed.ts';

type Constant = 'BLOCK' | 'ROUNDS' | 'MOST_EVENTS' | 'MOST_NODES' | 'unfinished' | 'steps';
type Address = 'STATE' | 'NORMALS' | 'EXPONENTIALS' | 'TABLE' | 'TRACE' | 'DURATIONS' | 'FIRST_EXTRA' | 'SECOND_EXTRA';

interface Exports extends Record<Constant | Address, { value: number }> {
  memory: { buffer: ArrayBuffer };
  refillNormals(): void;
  refillExponentials(): void;
  startConditioned(events: number, sigma: number, wall: number, nodes: number): void;
  advanceConditioned(): void;
  finishConditioned(events: number): void;
  startBruteForce(events: number, sigma: number, left: number, right: number, nodes: number): void;
  advanceBruteForce(): void;
}

export interface Kernel {
  code: Exports;
  normals: Float32Array;
  exponentials: Float32Array;
  table: Float32Array;
  trace: Float32Array;
  durations: Float32Array;
  firstExtra: Float32Array;
  secondExtra: Float32Array;
  /** Switches to the stream that the keys name. */
  seed(...keys: number[]): void;
}

function instantiate(): Kernel {
  const code = instantiateKernel<Exports>(KERNEL_BYTES);
  const view = (name: Address, length: number): Float32Array =>
    new Float32Array(code.memory.buffer, code[name].value, length);
  return {
    code,
    normals: view('NORMALS', 4 * code.BLOCK.value),
    exponentials: view('EXPONENTIALS', 8 * code.BLOCK.value),
    table: view('TABLE', 4 * code.MOST_NODES.value),
    trace: view('TRACE', code.ROUNDS.value),
    durations: view('DURATIONS', code.MOST_EVENTS.value),
    firstExtra: view('FIRST_EXTRA', code.MOST_EVENTS.value),
    secondExtra: view('SECOND_EXTRA', code.MOST_EVENTS.value),
    seed: (...keys) => new Uint32Array(code.memory.buffer, code.STATE.value, 16).set(streamState(keys)),
  };
}

let instance: Kernel | undefined;

/** This thread's kernel. A batch sets all of its state before use, so nothing carries over from one to the next. */
export function kernel(): Kernel {
  return (instance ??= instantiate());
}
