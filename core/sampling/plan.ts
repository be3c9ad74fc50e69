/** Fixes everything about a run before it starts, and refuses one that could not finish. */
import { InputError, type Cure } from '../errors.ts';
import { formatNumber, formatSeconds, plainNumber } from '../format.ts';
import { LIMITS, requireCount, requirePositive } from '../limits.ts';
import { clamp } from '../numerics/index.ts';
import { requireContinuous, type System } from '../theory/index.ts';
import { bruteForce } from './brute-force.ts';
import { conditioned } from './conditioned.ts';
import { crossings } from './langevin/crossings.ts';
import { shooting } from './langevin/shooting.ts';
import { lattice } from './lattice/sampler.ts';
import { METHOD_GUIDE, METHODS, takes, type Method, type SamplerOption } from './methods.ts';
import { metropolis } from './metropolis.ts';
import { fromExactSolution, type SystemSampler } from './sampler.ts';
import { BINS, eventsInBatch, SAMPLER_VERSION, type Batch, type RunPlan, type RunSettings } from './settings.ts';

/** Each method's sampler for one overdamped coordinate and, where it has one, for hidden coordinates. */
const SAMPLERS: Record<Method, { plain: SystemSampler; hidden?: SystemSampler }> = {
  conditioned: { plain: fromExactSolution(conditioned) },
  metropolis: { plain: fromExactSolution(metropolis) },
  'brute-force': { plain: fromExactSolution(bruteForce), hidden: crossings },
  lattice: { plain: fromExactSolution(lattice) },
  shooting: { plain: shooting, hidden: shooting },
};

const STEPS_PER_BATCH = 2 ** 24;
const BATCH_SIZES = [256, 65_536] as const;
/** However few events are asked for, the interleaved walkers do about this many events' work. */
const LEAST_WORK = 128;

function samplerFor({ model }: System, method: Method): SystemSampler {
  const sampler = SAMPLERS[method][model.dynamics ? 'hidden' : 'plain'];
  if (sampler) return sampler;
  throw new InputError(`${METHOD_GUIDE[method].title} serves only one overdamped coordinate.`, 'method');
}

function requireOption(method: Method, option: SamplerOption, name: string): void {
  if (takes(method, option)) return;
  const able = METHODS.find((other) => takes(other, option));
  throw new InputError(`${METHOD_GUIDE[method].title} takes no ${name}.`, option, {
    action: `Leave it out, or choose the method ${able}`,
    setting: 'method',
    value: able,
  });
}

export function checkSettings({ method, events, seed, dt, maxDuration }: RunSettings): void {
  requireCount(events, 2, LIMITS.events, 'The number of events', 'events');
  requireCount(seed, 0, Number.MAX_SAFE_INTEGER, 'The seed', 'seed');
  if (dt !== undefined) {
    requirePositive(dt, 'The time step Δt', 'dt');
    requireOption(method, 'dt', 'time step');
  }
  if (maxDuration !== undefined) {
    requirePositive(maxDuration, 'The maximum duration', 'maxDuration');
    requireOption(method, 'maxDuration', 'maximum duration');
  }
}

/** Down to two digits, or so that the maximum duration is a whole number of steps. */
function tidyStep(dt: number, maxDuration: number | undefined): number {
  if (maxDuration) return maxDuration / Math.ceil(maxDuration / dt);
  const unit = 10 ** (Math.floor(Math.log10(dt)) - 1);
  return Number((Math.floor(dt / unit) * unit).toPrecision(2));
}

/** Refuses a run of this many events if it is past the limit on work. */
export function requireAffordable(
  { method, events, secondsPerEvent }: Pick<RunPlan, 'method' | 'events' | 'secondsPerEvent'>,
  cure: Cure = METHOD_GUIDE[method].ifTooCostly,
): void {
  const seconds = Math.max(events, LEAST_WORK) * secondsPerEvent;
  const steps = seconds * SAMPLERS[method].plain.stepsPerSecond;
  if (steps <= LIMITS.steps) return;
  const estimate = `an estimated ${formatSeconds(seconds)} on one core (${formatNumber(steps, 2)} steps)`;
  throw new InputError(
    `This run would take ${estimate}; the limit is ${formatNumber(LIMITS.steps)} steps.`,
    'events',
    cure,
  );
}

function checkStep({ model, projection }: System, duration: number, dt: number, secondsPerEvent: number): void {
  const largest = Math.min(duration / 2, model.dynamics ? Infinity : projection.mesh.timeScale / 16);
  if (dt > largest) {
    throw new InputError(
      `Δt = ${plainNumber(dt)} is too large for these events. Keep it below ${plainNumber(largest, 2)}.`,
      'dt',
    );
  }
  if (duration / dt <= LIMITS.stepsPerEvent) return;
  const estimate = `an estimated ${formatNumber(duration / dt, 2)} steps (${formatSeconds(secondsPerEvent)})`;
  throw new InputError(`One event would take ${estimate}; the limit is ${formatNumber(LIMITS.stepsPerEvent)}.`, 'dt', {
    action: 'Use a larger Δt, or the exact curve alone',
    command: 'theory',
  });
}

export function planRun(system: System, settings: RunSettings): RunPlan {
  checkSettings(settings);
  const { method, maxDuration } = settings;
  const guide = METHOD_GUIDE[method];
  const sampler = samplerFor(system, method);
  // The projection of a plane may jump where U does not, at the edge of an unsampled region.
  if (!guide.acceptsJumps && system.model.dynamics?.kind !== 'plane')
    requireContinuous(system.projection.mesh, 'A simulation');
  if (maxDuration !== undefined && !(system.projection.cdf(maxDuration) > 1e-200)) {
    throw new InputError(
      `Fewer than 1 in 10²⁰⁰ events are as short as ${maxDuration}. Raise the maximum duration.`,
      'maxDuration',
    );
  }
  const dt = settings.dt ?? tidyStep(sampler.timeStep(system, maxDuration), maxDuration);
  const forecast = sampler.forecast(system, dt, maxDuration);
  const { duration, stepsPerEvent } = forecast;
  if (Number.isNaN(stepsPerEvent))
    throw new InputError('The model is singular behind a wall.', 'method', {
      action: 'Use conditioned dynamics, which stays between them',
      setting: 'method',
      value: 'conditioned',
    });
  const secondsPerEvent = stepsPerEvent / sampler.stepsPerSecond;
  requireAffordable({ ...settings, secondsPerEvent }, sampler.ifTooCostly);
  if (takes(method, 'dt')) checkStep(system, duration, dt, secondsPerEvent);
  const tail = forecast.tail();
  const longestSteps = Math.floor((maxDuration ?? tail) / dt + 1e-6);
  const binWidth = Math.min(longestSteps, tail / dt) / (BINS - 1);
  return {
    ...settings,
    dt,
    samplerVersion: SAMPLER_VERSION,
    batchSize:
      guide.eventsPerChain ?? clamp(2 ** Math.round(Math.log2(STEPS_PER_BATCH / stepsPerEvent)), ...BATCH_SIZES),
    binOrigin: guide.wholeSteps && settings.walls === 'plain' ? 0.5 : 0,
    binWidth: guide.wholeSteps ? Math.ceil(binWidth) : binWidth,
    longestSteps,
    secondsPerEvent,
  };
}

/** Gives any batch of a planned run. The result depends only on the model, the plan and the batch's number. */
export function batchSource(system: System, plan: RunPlan): (index: number) => Batch {
  const sample = samplerFor(system, plan.method).prepare(system, plan);
  const { binOrigin, binWidth } = plan;
  return (index) => {
    const batch = sample(index, eventsInBatch(plan, index));
    const { durations } = batch;
    const counts = new Uint32Array(BINS);
    for (let i = 0; i < durations.length; i++) counts[Math.min(BINS - 1, (durations[i] - binOrigin) / binWidth) | 0]++;
    return { ...batch, counts };
  };
}
