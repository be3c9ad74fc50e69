/**
 * Metropolis path sampling (Zhang, Jasnow and Zuckerman). A trial path is grown from a with plain noise and the
 * steady speed of the current path, and is rejected if it returns to a or outlasts the cap. Otherwise it is accepted
 * with the ratio of the paths' Langevin weights to their generating weights. The mean step is −DΔt U′.
 *
 * Relative to free diffusion, a path's Langevin weight is exp Σ(fδ − f²/2)/σ² over its steps δ with drifts f, and its
 * weight at speed v is exp (vX − Mv²/2)/σ² for M steps that cover X. Steps after b cancel, and are not simulated.
 * A batch is one chain with its own burn-in.
 */
import { Landscape, type ExactDistribution } from '../theory/index.ts';
import { autocorrelationTime } from './autocorrelation.ts';
import { eulerGrid, eulerTimeStep, type EulerGrid } from './euler.ts';
import { kernel } from './kernel.ts';
import { EVENTS_PER_CHAIN } from './methods.ts';
import { PathRecorder } from './paths.ts';
import { tally, type BatchSampler, type Sampler } from './sampler.ts';
import type { RunPlan, SampledPath } from './settings.ts';

const BURN_IN = 1024;
/** An event is recorded after about this many trials that reach b. */
const ARRIVALS_PER_EVENT = 4;
const EVENTS_BETWEEN_PATHS = 128;

interface Path {
  steps: number;
  distance: number;
  /** σ² times the logarithm of its Langevin weight. */
  action: number;
}

class Chain {
  readonly counts = { trials: 0, arrivals: 0, accepted: 0 };
  steps = 0;
  current: Path;
  /** The current path's picture, while `recording`. */
  picture = new PathRecorder();
  recording: boolean;
  #draft = new PathRecorder();
  readonly #grid: EulerGrid;
  readonly #longest: number;
  readonly #kernel = kernel();
  #normal = 0;
  #exponential = 0;

  constructor(grid: EulerGrid, longest: number, typicalSteps: number, recording: boolean) {
    this.#grid = grid;
    this.#longest = longest;
    this.recording = recording;
    let first: Path | undefined;
    while (!first) first = this.#trial((grid.right - grid.left) / typicalSteps);
    this.current = first;
    this.#keepDraft();
  }

  #keepDraft(): void {
    const spare = this.picture;
    this.picture = this.#draft;
    this.#draft = spare;
  }

  #trial(speed: number): Path | undefined {
    const { drift, sigma, left, right } = this.#grid;
    const { normals, code } = this.#kernel;
    const longest = this.#longest;
    const draft = this.recording ? this.#draft : undefined;
    let next = this.#normal;
    let x = left;
    let action = 0;
    let steps = 0;
    draft?.restart(x);
    do {
      if (next === 0) code.refillNormals();
      const move = speed + sigma * normals[next];
      next = (next + 1) & (normals.length - 1);
      const node = x | 0;
      const force = drift[node] + (x - node) * (drift[node + 1] - drift[node]);
      action += force * (move - 0.5 * force);
      x += move;
      draft?.add(x);
    } while (++steps < longest && x > left && x < right);
    this.#normal = next;
    this.steps += steps;
    return x >= right ? { steps, distance: x - left, action } : undefined;
  }

  move(): void {
    const { sigma, left, right } = this.#grid;
    const old = this.current;
    const speed = (right - left) / old.steps;
    const trial = this.#trial(speed);
    this.counts.trials++;
    if (!trial) return;
    this.counts.arrivals++;
    const biased = (path: Path, v: number): number => v * (path.distance - (path.steps * v) / 2);
    const gain = trial.action - biased(trial, speed) - old.action + biased(old, (right - left) / trial.steps);
    const { exponentials, code } = this.#kernel;
    if (this.#exponential % exponentials.length === 0) code.refillExponentials();
    if (gain / sigma ** 2 < -exponentials[this.#exponential++ % exponentials.length]) return;
    this.counts.accepted++;
    this.current = trial;
    this.#keepDraft();
  }
}

function prepare(exact: ExactDistribution, plan: RunPlan): BatchSampler {
  const { a, b } = exact.mesh.model;
  const grid = eulerGrid(new Landscape(exact.mesh), a, b, plan);
  const typicalSteps = Math.min(exact.mean / plan.dt, 0.9 * plan.longestSteps);
  // A walk with drift v escapes the wall that it starts on with probability near √2·v/σ.
  const escape = Math.min(1, (Math.SQRT2 * (grid.right - grid.left)) / typicalSteps / grid.sigma);
  const stride = Math.ceil(ARRIVALS_PER_EVENT / escape);

  return (index, events) => {
    kernel().seed(plan.seed, index, 0);
    const chain = new Chain(grid, plan.longestSteps, typicalSteps, index === 0);
    const durations = new Float32Array(events);
    const paths: SampledPath[] = [];
    for (let event = -BURN_IN; event < events; event++) {
      if (event === 0) Object.assign(chain.counts, { trials: 0, arrivals: 0, accepted: 0 });
      for (let k = 0; k < stride; k++) chain.move();
      if (event < 0) continue;
      durations[event] = chain.current.steps - grid.overhang;
      if (chain.recording && event % EVENTS_BETWEEN_PATHS === 0)
        paths.push(chain.picture.path(0, plan.dt, grid.toPosition));
    }
    const statistics = { ...chain.counts, autocorrelation: autocorrelationTime(durations) };
    const summary = { durations: tally(durations), steps: chain.steps, chain: statistics };
    return { durations, summary, sample: index === 0 ? { paths } : undefined };
  };
}

export const metropolis: Sampler = {
  stepsPerSecond: 1.5e8,
  timeStep: eulerTimeStep,
  stepsPerEvent: (_, duration, dt) => ((1 + BURN_IN / EVENTS_PER_CHAIN) * ARRIVALS_PER_EVENT * duration) / dt,
  prepare,
};
