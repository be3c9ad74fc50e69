/**
 * Brute-force Langevin dynamics: 32 long trajectories at a time, each giving events in both directions and the
 * first-passage times between them. The error is of order Δt with corrected walls, and √Δt with plain ones.
 */
import type { Model } from '../model/index.ts';
import { clamp } from '../numerics/index.ts';
import {
  buildMesh,
  Landscape,
  meanFirstPassage,
  reflectingEdges,
  requireContinuous,
  type ExactDistribution,
} from '../theory/index.ts';
import { eulerGrid, eulerTimeStep, type EulerGrid } from './euler.ts';
import { packTable } from './grid.ts';
import { kernel } from './kernel.ts';
import { PathRecorder, PATHS_KEPT, TRAJECTORY_POINTS } from './paths.ts';
import { tally, type BatchSampler, type Sampler } from './sampler.ts';
import type { BatchSummary, PathSample, RunPlan, SampledPath } from './settings.ts';

/** In kT above a wall. */
const OFTEN_REACHED = 8;

/** Follows walker 0, which starts at the left wall, until it has made enough crossings. */
class TrajectoryRecorder {
  readonly #whole = new PathRecorder(TRAJECTORY_POINTS);
  readonly #event = new PathRecorder();
  readonly #paths: SampledPath[] = [];
  readonly #grid: EulerGrid;
  readonly #dt: number;
  #rightward = true;

  constructor(grid: EulerGrid, dt: number) {
    this.#grid = grid;
    this.#dt = dt;
    this.#whole.restart(grid.left);
    this.#event.restart(grid.left);
  }

  add(trace: Float32Array): void {
    const { left, right, toPosition } = this.#grid;
    for (let i = 0; i < trace.length && this.#paths.length < PATHS_KEPT; i++) {
      const x = trace[i];
      this.#whole.add(x);
      this.#event.add(x);
      if (this.#rightward ? x >= right : x <= left) {
        this.#paths.push(this.#event.path(this.#whole.count - this.#event.count, this.#dt, toPosition));
        this.#rightward = !this.#rightward;
      }
      if (x >= right || x <= left) this.#event.restart(x);
    }
  }

  sample(): PathSample {
    return { paths: this.#paths, trajectory: this.#whole.path(0, this.#dt, this.#grid.toPosition) };
  }
}

export function betweenEdges(model: Model): Landscape {
  const [a, b] = reflectingEdges(model);
  const mesh = buildMesh({ ...model, a, b });
  requireContinuous(mesh, 'Brute force');
  return new Landscape(mesh);
}

/** The greatest curvature behind the walls, up to the height that trajectories often reach, in the landscape's units. */
export function stiffestBehindWalls(model: Model, landscape: Landscape): number {
  const spacing = landscape.length / 2048;
  let stiffest = 0;
  for (const [wall, outward] of [
    [model.a, -spacing],
    [model.b, spacing],
  ]) {
    const start = landscape.distance(wall);
    const ceiling = landscape.energy(start) + OFTEN_REACHED;
    for (let y = start + outward; y > spacing && y < landscape.length - spacing; y += outward) {
      const left = landscape.energy(y - spacing);
      const middle = landscape.energy(y);
      const right = landscape.energy(y + spacing);
      stiffest = Math.max(stiffest, Math.abs(left - 2 * middle + right) / spacing ** 2);
      if (middle > ceiling) break;
    }
  }
  return stiffest;
}

/** Steps must also suit the ground behind the walls. */
function timeStep(exact: ExactDistribution, duration: number): number {
  const { model } = exact.mesh;
  const landscape = betweenEdges(model);
  const stiffest = stiffestBehindWalls(model, landscape);
  return Math.min(eulerTimeStep(exact, duration), (0.2 * landscape.mesh.timeScale) / stiffest);
}

/** The events from `from` to `to`, and then those back, with their first-passage times. */
export function directionsOf(
  durations: Float32Array,
  passages: Float32Array,
  isRightward: (event: number) => boolean,
  reversed: boolean,
): BatchSummary['directions'] {
  return [!reversed, reversed].map((rightward) => {
    const matches = (_: number, event: number): boolean => isRightward(event) === rightward;
    return { durations: tally(durations.filter(matches)), firstPassage: tally(passages.filter(matches)) };
  });
}

function prepare({ mesh: { model } }: ExactDistribution, plan: RunPlan): BatchSampler {
  const grid = eulerGrid(betweenEdges(model), model.a, model.b, plan);
  // Far too large a Δt would throw a walker from edge to edge for ever. A step this long is wrong in any case.
  const longest = (grid.right - grid.left) / 2;
  const table = packTable(grid.drift.map((drift) => clamp(drift, -longest, longest)));

  return (index, events) => {
    const { code, trace, durations, firstExtra, secondExtra, seed, table: loaded } = kernel();
    const recorder = index === 0 ? new TrajectoryRecorder(grid, plan.dt) : undefined;
    loaded.set(table);
    seed(plan.seed, index, 0);
    code.startBruteForce(events, grid.sigma, grid.left, grid.right, grid.drift.length);
    while (code.unfinished.value > 0) {
      code.advanceBruteForce();
      recorder?.add(trace);
    }
    const result = durations.slice(0, events).map((steps) => steps - grid.overhang);
    const passages = firstExtra.subarray(0, events);
    const directions = directionsOf(result, passages, (event) => secondExtra[event] > 0, model.reversed);
    const summary = { durations: tally(result), steps: code.steps.value, directions };
    return { durations: result, summary, sample: recorder?.sample() };
  };
}

export const bruteForce: Sampler = {
  stepsPerSecond: 3.5e8,
  timeStep,
  stepsPerEvent: ({ mesh }, _, dt) => (meanFirstPassage(mesh, true) + meanFirstPassage(mesh, false)) / (2 * dt),
  prepare,
};
