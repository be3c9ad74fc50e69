import { completeSettings, planFor, systemOf } from '../dynamics/index.ts';
import { storedDuration } from '../format.ts';
import { batchCount, batchSource, METHODS, WALL_RULES, type Batch, type RunSettings } from '../sampling/index.ts';
import { compareRun, poolBatches, type Comparison } from '../statistics/index.ts';
import { specOf, type Model } from './model.ts';
import { requireChoice, requireKeys, requireNumbers, reworded } from './refusals.ts';

/** Every JavaScript host has this global, but TypeScript declares it only with the DOM or Node. */
declare function setTimeout(callback: () => void): unknown;

export type SimulationOptions = Partial<RunSettings>;

export interface Simulation
  extends
    Pick<
      Comparison,
      'events' | 'mean' | 'meanError' | 'sd' | 'sdError' | 'exact' | 'pValue' | 'verdict' | 'advice' | 'projection'
    >,
    Pick<RunSettings, 'method' | 'seed'> {
  /** In the model's unit of time. */
  durations: Float64Array;
  dt: number;
}

const NUMERIC_OPTIONS = ['events', 'seed', 'dt', 'maxDuration'];

async function run(model: Model, options: SimulationOptions): Promise<Simulation> {
  requireKeys(options, ['method', 'walls', ...NUMERIC_OPTIONS], 'The options');
  requireChoice(options.method, METHODS, 'method');
  requireChoice(options.walls, WALL_RULES, 'walls');
  requireNumbers(options, NUMERIC_OPTIONS);
  const spec = specOf(model);
  const system = systemOf(spec);
  const plan = planFor(system, completeSettings(spec, options, Math.floor(1e9 * Math.random())));
  const { method, seed, dt } = plan;

  const source = batchSource(system, plan);
  const durations = new Float64Array(plan.events);
  const batches: Pick<Batch, 'summary' | 'counts'>[] = [];
  for (let number = 0; number < batchCount(plan); number++) {
    // Between batches, the page or the script gets a turn.
    if (number > 0) await new Promise<void>((resolve) => setTimeout(resolve));
    const { summary, counts, durations: steps } = source(number);
    steps.forEach((count, event) => (durations[number * plan.batchSize + event] = storedDuration(count, dt)));
    batches.push({ summary, counts });
  }
  const result = compareRun(system, poolBatches(plan, batches));
  const { events, mean, meanError, sd, sdError, exact, pValue, verdict, advice, projection } = result;
  return {
    durations,
    events,
    mean,
    meanError,
    sd,
    sdError,
    exact,
    pValue,
    verdict,
    advice,
    projection,
    method,
    seed,
    dt,
  };
}

/** Runs on the calling thread. A seed gives the command line's durations. */
export async function simulate(model: Model, options: SimulationOptions = {}): Promise<Simulation> {
  try {
    return await run(model, options);
  } catch (error) {
    throw reworded(error);
  }
}
