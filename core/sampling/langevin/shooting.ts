/**
 * Shooting. Every transition path has one first step past a dividing surface. That step's state is drawn from
 * equilibrium in a thin layer past the surface, and kept if its past leads to a without being past the surface again,
 * and its future to b before a. The first of those backward steps weights it by the flux. Each path is counted once,
 * so events are independent and need no weights, wherever the surface lies. The default Δt keeps the mean within 0.2%.
 */
import { sum } from '../../numerics/index.ts';
import type { System } from '../../theory/index.ts';
import { tally, type BatchSampler, type SystemSampler } from '../sampler.ts';
import type { RunPlan } from '../settings.ts';
import { sharedKernel } from './kernel.ts';
import { mechanicsOf } from './mechanics.ts';
import { runPilot } from './pilot.ts';
import { shotRecorder } from './recorders.ts';

function prepare(system: System, plan: RunPlan): BatchSampler {
  const field = mechanicsOf(system, 'walls').field(plan.dt);
  return (index, events) => {
    const kernel = sharedKernel();
    const recorder = index === 0 ? shotRecorder(field, plan.dt) : undefined;
    kernel.begin(field, plan.seed, index, 0);
    kernel.code.startShots(events);
    while (kernel.code.unfinished.value > 0) {
      kernel.code.advanceShots();
      recorder?.add(kernel.record());
    }
    const durations = kernel.floats('DURATIONS', events).slice();
    const summary = { durations: tally(durations), steps: sum(kernel.floats('PASSAGES', events)) };
    return { durations, summary, sample: recorder?.sample() };
  };
}

export const shooting: SystemSampler = {
  stepsPerSecond: 1.3e8,
  timeStep: (system) => mechanicsOf(system, 'walls').timeStep(),
  forecast: (system, dt) => runPilot(mechanicsOf(system, 'walls'), dt),
  prepare,
};
