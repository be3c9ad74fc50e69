/** The WebAssembly filter, compiled from assembly/, with a model and frames loaded into its memory. */
import { instantiateKernel } from '../../../numerics/index.ts';
import { MOST_TERMS } from '../instrument/instrument.ts';
import { KERNEL_BYTES } from './kernel.generated.ts';
import type { Tables } from './tables.ts';

type Setting = 'nodes' | 'reach' | 'periodNodes' | 'parameters' | 'flat' | 'heavyTails';
type Input = 'VALUES' | 'LAGS' | 'TAILS' | 'SIGNALS' | 'POSITIONS' | 'START' | 'INTO' | 'OUT_OF' | 'JACOBIAN';
type Space = 'COUNTS' | 'OCCUPANCY' | 'ROWS' | 'BETAS' | 'RECORDS' | 'OUTPUT';
type Reading = 'HISTORY' | 'logLikelihood' | 'glitches' | 'restarts';

interface Exports extends Record<Setting | Input | Space | Reading, { value: number }> {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  reset(): void;
  filter(first: number, end: number): void;
  score(first: number, end: number): number;
  rank(first: number, end: number): void;
  smooth(first: number, end: number, atNodes: boolean): void;
}

export interface Filter {
  code: Exports;
  /** What the latest call of `score`, `rank` or `smooth` wrote. */
  output: Float32Array;
  occupancy: Float32Array;
  /** The most frames that one such call may take. */
  history: number;
}

/** What only `score` needs, and what only `smooth` does. */
interface Extras {
  jacobian?: Float32Array;
  signals?: Float32Array;
}

const PAGE = 65536;
const FLOATS_PER_RECORD = 8;

let instance: Exports | undefined;

/** This thread's filter, at the start of the frames. Nothing carries over from an earlier use. */
export function loadFilter(tables: Tables, values: Float32Array, extras: Extras = {}): Filter {
  const { jacobian = [], signals = [] } = extras;
  const code = (instance ??= instantiateKernel<Exports>(KERNEL_BYTES));
  const { nodes, reach } = tables;
  const history = code.HISTORY.value;
  const counts = 3 * nodes * (2 * reach + 1);
  const inputs: Record<Input, ArrayLike<number>> = {
    LAGS: tables.lags,
    TAILS: tables.tails,
    SIGNALS: signals,
    POSITIONS: tables.positions,
    START: tables.start,
    INTO: tables.into,
    OUT_OF: tables.outOf,
    JACOBIAN: jacobian,
    VALUES: values,
  };
  const spaces: Record<Space, number> = {
    COUNTS: counts,
    OCCUPANCY: nodes,
    BETAS: 2 * (nodes + 8),
    RECORDS: history * FLOATS_PER_RECORD,
    OUTPUT: 3 * history,
    ROWS: history * (nodes + 8),
  };
  let end = PAGE;
  const reserve = (name: Input | Space, floats: number): void => {
    // Each part starts on a cache line, after a spare one.
    code[name].value = end + 64;
    end += 64 * (1 + Math.ceil(floats / 16));
  };
  for (const [name, floats] of Object.entries(spaces)) reserve(name as Space, floats);
  for (const [name, input] of Object.entries(inputs)) reserve(name as Input, input.length);
  const lacking = end - code.memory.buffer.byteLength;
  if (lacking > 0) code.memory.grow(Math.ceil(lacking / PAGE));

  const floats = new Float32Array(code.memory.buffer);
  const at = (name: Input | Space): number => code[name].value / 4;
  floats.fill(0, at('COUNTS'), at('OUTPUT'));
  for (const [name, input] of Object.entries(inputs)) floats.set(input, at(name as Input));
  floats.fill(Infinity, at('VALUES') - MOST_TERMS, at('VALUES'));
  code.nodes.value = nodes;
  code.reach.value = reach;
  code.periodNodes.value = tables.periodNodes;
  code.parameters.value = jacobian.length / counts;
  code.flat.value = tables.flat;
  code.heavyTails.value = Number(tables.tails.length > 1);
  code.reset();
  const view = (name: Space): Float32Array => floats.subarray(at(name), at(name) + spaces[name]);
  return { code, output: view('OUTPUT'), occupancy: view('OCCUPANCY'), history };
}
