/**
 * Brute force with hidden coordinates: 32 long trajectories at a time, with the steps of shooting. Each starts from the
 * end of a shot's event, so its hidden coordinates are those of an arrival at a wall, and no burn-in is needed.
 */
import { sum } from '../../numerics/index.ts';
import type { System } from '../../theory/index.ts';
import { directionsOf } from '../brute-force.ts';
import { tally, type BatchSampler, type SystemSampler } from '../sampler.ts';
import type { BatchSummary, RunPlan } from '../settings.ts';
import { sharedKernel, WALKERS } from './kernel.ts';
import { mechanicsOf } from './mechanics.ts';
import { runPilot } from './pilot.ts';
import { crossingRecorder } from './recorders.ts';

/** Even walkers set out from a, odd ones from b, and each turns round at every event. */
function isRightward(event: number): boolean {
  return (event + Math.floor(event / WALKERS)) % 2 === 0;
}

/** The variance of the mean from the spread between the walkers, over what it would be for independent events. */
function correlationOf(durations: Float32Array): BatchSummary['correlation'] {
  const [count, total, squares] = tally(durations);
  if (count <= WALKERS) return 1;
  const excesses = new Float64Array(WALKERS);
  durations.forEach((duration, event) => (excesses[event % WALKERS] += duration - total / count));
  const between = sum(excesses.map((excess) => excess * excess)) / (WALKERS - 1) / (count / WALKERS);
  return between / ((squares - (total * total) / count) / (count - 1)) || 1;
}

function prepare(system: System, plan: RunPlan): BatchSampler {
  const field = mechanicsOf(system, 'edges').field(plan.dt);
  return (index, events) => {
    const kernel = sharedKernel();
    const { code } = kernel;
    const recorder = index === 0 ? crossingRecorder(field, plan.dt) : undefined;
    kernel.begin(field, plan.seed, index, 0);
    code.startShots(WALKERS);
    while (code.unfinished.value > 0) code.advanceShots();
    code.startCrossings(events, plan.walls === 'plain');
    while (code.unfinished.value > 0) {
      code.advanceCrossings();
      recorder?.add(kernel.record());
    }
    const durations = kernel.floats('DURATIONS', events).slice();
    const passages = kernel.floats('PASSAGES', events);
    const summary = {
      durations: tally(durations),
      steps: sum(passages),
      directions: directionsOf(durations, passages, isRightward, system.model.reversed),
      correlation: correlationOf(durations),
    };
    return { durations, summary, sample: recorder?.sample() };
  };
}

export const crossings: SystemSampler = {
  stepsPerSecond: 1.5e8,
  ifTooCostly: { action: 'Use shooting, which does not wait for crossings', setting: 'method', value: 'shooting' },
  timeStep: (system) => mechanicsOf(system, 'edges').timeStep(),
  forecast(system, dt) {
    const pilot = runPilot(mechanicsOf(system, 'edges'), dt);
    return { ...pilot, stepsPerEvent: pilot.stepsPerCrossing };
  },
  prepare,
};
