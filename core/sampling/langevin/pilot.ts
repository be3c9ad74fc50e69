/** A few shots with a fixed seed, from which a plan takes its cost and the range of its histogram. */
import { InputError } from '../../errors.ts';
import { formatNumber, plainNumber } from '../../format.ts';
import { average, extent, variance } from '../../numerics/index.ts';
import type { Forecast } from '../sampler.ts';
import type { Field, Mechanics } from './field.ts';
import { sharedKernel, STEPS_PER_CALL, WALKERS } from './kernel.ts';

/** In steps, on average. Longer events would make the pilot itself take too long. */
const LONGEST_EVENTS = 3e6;
/** Some ten seconds' work, in which every walker must finish an event. */
const MOST_STEPS = 1e9;
/** A pilot that has cost less than this is repeated with more events. */
const CHEAP_STEPS = 4e6;
const MOST_EVENTS = 2048;
/** No batch uses this stream. */
const PILOT_STREAM = 3;
/** The histogram reaches this many standard deviations past the mean. Longer events go in its last bin. */
const TAIL_DEVIATIONS = 25;

export interface Pilot extends Forecast {
  /** The mean number of steps between one crossing and the next in a long trajectory, on a field that has the wells. */
  stepsPerCrossing: number;
}

/** Gives the number of steps taken, or undefined if that would pass the limit. */
function shoot(field: Field, events: number): number | undefined {
  const kernel = sharedKernel();
  const { code } = kernel;
  kernel.begin(field, 0, 0, PILOT_STREAM);
  code.startShots(events);
  for (let steps = STEPS_PER_CALL; steps < MOST_STEPS; steps += STEPS_PER_CALL) {
    code.advanceShots();
    if (code.unfinished.value === 0) return steps;
    if (steps > MOST_STEPS / 4 && code.successes.value === 0) break;
  }
  return undefined;
}

function tooSlow(mechanics: Mechanics, dt: number): InputError {
  const cost = `over ${formatNumber(LONGEST_EVENTS)} steps of Δt = ${plainNumber(dt, 2)}`;
  const isNeedlesslyShort = dt < mechanics.timeStep() / 2;
  const action = isNeedlesslyShort
    ? 'Use a larger Δt'
    : 'Move a wall into any deep well between the walls, smooth a jump or a noisy table, or leave out an inertia or a memory time that is far shorter than the events';
  return new InputError(`One event would take ${cost}, which is the limit.`, 'dt', { action });
}

export function runPilot(mechanics: Mechanics, dt: number): Pilot {
  const largest = mechanics.coarsestStep();
  if (dt > largest) {
    const problem = `Δt = ${plainNumber(dt)} is too large for these events.`;
    throw new InputError(problem, 'dt', { action: `Keep it below ${plainNumber(largest, 2)}` });
  }
  if (!(mechanics.roughDuration / dt <= LONGEST_EVENTS)) throw tooSlow(mechanics, dt);
  const field = mechanics.field(dt);
  let events = WALKERS;
  let steps = shoot(field, events);
  while (steps !== undefined && steps < CHEAP_STEPS && events < MOST_EVENTS) {
    events *= 4;
    steps = shoot(field, events);
  }
  if (steps === undefined) throw tooSlow(mechanics, dt);

  const kernel = sharedKernel();
  const durations = kernel.floats('DURATIONS', events);
  const mean = average(durations);
  const tail = Math.max(mean + TAIL_DEVIATIONS * Math.sqrt(variance(durations)), 2 * extent(durations)[1]);
  const { successes, draws } = kernel.code;
  const pathsPerStep = (Math.exp(field.starts.logShare) * successes.value) / draws.value;
  return {
    duration: mean * dt,
    tail: () => tail * dt,
    stepsPerEvent: average(kernel.floats('PASSAGES', events)),
    stepsPerCrossing: 1 / (2 * pathsPerStep),
  };
}
