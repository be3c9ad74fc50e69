/**
 * The lattice sampler watches the conditioned motion only when it reaches the next of a few dozen nodes, in the manner
 * of Anagnostakis, Lejay and Villemonais ("General diffusion processes as limit of time-space Markov chains").
 * It has no time step. The mean and the variance are right by construction, so a run tests only the shape.
 */
import { instantiateKernel, sum } from '../../numerics/index.ts';
import type { ExactDistribution } from '../../theory/index.ts';
import { PATHS_KEPT } from '../paths.ts';
import { tally, type BatchSampler, type Sampler } from '../sampler.ts';
import { streamState } from '../seed.ts';
import type { RunPlan, SampledPath } from '../settings.ts';
import { KERNEL_BYTES } from './kernel.generated.ts';
import type { MoveLaw } from './move-law.ts';
import { latticeNodes, type LatticeNode } from './nodes.ts';

type Global = 'STATE' | 'TABLE' | 'DURATIONS' | 'MOVES_TRACE' | 'ROUNDS' | 'unfinished' | 'steps';

interface LatticeKernel extends Record<Global, { value: number }> {
  memory: { buffer: ArrayBuffer };
  startLattice(events: number, lastNode: number): void;
  advanceLattice(): void;
}

/** Durations are stored in a unit of about this share of the mean. */
const UNIT = 1e-3;
/** Keeps the picture of a path that goes to and fro for long within bounds. */
const MOST_POINTS = 2000;

let kernel: LatticeKernel | undefined;
const known = new WeakMap<ExactDistribution, LatticeNode[]>();

function nodesOf(exact: ExactDistribution): LatticeNode[] {
  const nodes = known.get(exact) ?? latticeNodes(exact);
  known.set(exact, nodes);
  return nodes;
}

/** The kernel's table, which assembly/index.ts describes. `factor` takes the moves' times to its unit. */
function moveTable(nodes: LatticeNode[], factor: number): Float32Array {
  const table = new Float32Array(8 * (nodes.length + 1));
  const write = (row: number, { least, scale, threshold }: MoveLaw, reached: number): void => {
    const chanceUp = nodes[reached]?.chanceUp ?? 1;
    // The kernel's exponentials can fall a rounding below zero.
    const upAbove = chanceUp === 1 ? -1 : -Math.log(chanceUp);
    table.set([least * factor, scale * factor, threshold, upAbove], 4 * row);
  };
  nodes.forEach(({ up, down }, node) => {
    write(2 * node + 3, up, node + 1);
    if (down) write(2 * node - 2, down, node - 1);
  });
  return table;
}

/** Follows walker 0. `positions` are those of the nodes, and then the wall b. */
class WalkRecorder {
  readonly paths: SampledPath[] = [];
  readonly #positions: number[];
  readonly #unit: number;
  #path: SampledPath;

  constructor(positions: number[], unit: number) {
    this.#positions = positions;
    this.#unit = unit;
    this.#path = this.#newPath();
  }

  #newPath(): SampledPath {
    return { start: 0, times: [0], positions: [this.#positions[0]] };
  }

  /** Takes pairs of a move and the time elapsed at its end. */
  add(trace: Float32Array): void {
    for (let i = 0; i < trace.length && this.paths.length < PATHS_KEPT; i += 2) {
      const node = trace[i] >> 1;
      const arrived = node === this.#positions.length - 1;
      if (!arrived && this.#path.times.length >= MOST_POINTS) continue;
      this.#path.times.push(trace[i + 1] * this.#unit);
      this.#path.positions.push(this.#positions[node]);
      if (!arrived) continue;
      this.paths.push(this.#path);
      this.#path = this.#newPath();
    }
  }
}

function prepare(exact: ExactDistribution, plan: RunPlan): BatchSampler {
  const nodes = nodesOf(exact);
  const table = moveTable(nodes, exact.mean / plan.dt);
  const positions = [...nodes.map(({ x }) => x), exact.mesh.model.b];

  return (index, events) => {
    const code = (kernel ??= instantiateKernel<LatticeKernel>(KERNEL_BYTES));
    const view = (name: Global, length: number): Float32Array =>
      new Float32Array(code.memory.buffer, code[name].value, length);
    const recorder = index === 0 ? new WalkRecorder(positions, plan.dt) : undefined;
    const trace = view('MOVES_TRACE', 2 * code.ROUNDS.value);
    view('TABLE', table.length).set(table);
    new Uint32Array(code.memory.buffer, code.STATE.value, 16).set(streamState([plan.seed, index, 0]));
    code.startLattice(events, nodes.length);
    while (code.unfinished.value > 0) {
      code.advanceLattice();
      recorder?.add(trace);
    }
    const durations = view('DURATIONS', events).slice();
    const summary = { durations: tally(durations), steps: code.steps.value };
    return { durations, summary, sample: recorder && { paths: recorder.paths } };
  };
}

export const lattice: Sampler = {
  stepsPerSecond: 3e8,
  timeStep: (_, duration) => UNIT * duration,
  stepsPerEvent: (exact) => sum(nodesOf(exact).map(({ up, down }) => up.count + (down?.count ?? 0))),
  prepare,
};
