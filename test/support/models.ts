import { readFileSync } from 'node:fs';
import { buildModel } from '../../core/model/model.ts';
import { batchSource, planRun } from '../../core/sampling/plan.ts';
import { batchCount } from '../../core/sampling/settings.ts';
import { compareRun } from '../../core/statistics/comparison.ts';
import { poolBatches } from '../../core/statistics/run-data.ts';
import { ExactDistribution } from '../../core/theory/exact.ts';

export const REFERENCE = JSON.parse(readFileSync(new URL('../fixtures/exact.json', import.meta.url), 'utf8'));
export const reference = (name) => REFERENCE.find((row) => row.name === name);

export const specOf = (potential, from = -1, to = 1, more = {}) => ({
  potential,
  diffusion: '1',
  parameters: {},
  from: String(from),
  to: String(to),
  energyUnit: 'kT',
  ...more,
});
export const exactOf = (...model) => new ExactDistribution(buildModel(specOf(...model)));
export const exactOfRow = ({ potential, a, b, diffusion }) => exactOf(potential, a, b, { diffusion });

export const relativeError = (value, expected) => Math.abs(value / expected - 1);
export const worstError = (values, expected) =>
  Math.max(...expected.map((value, i) => relativeError(values[i], value)));

export const systemFrom = (exact) => ({ model: exact.mesh.model, projection: exact, exact });

/** A whole run in this thread, of a system or of one coordinate's exact distribution. */
export function simulate(solved, settings) {
  const system = solved instanceof ExactDistribution ? systemFrom(solved) : solved;
  const plan = planRun(system, { method: 'conditioned', walls: 'corrected', seed: 1, ...settings });
  const source = batchSource(system, plan);
  const batches = Array.from({ length: batchCount(plan) }, (_, index) => source(index));
  const data = poolBatches(plan, batches);
  const durations = () =>
    Float64Array.from(
      batches.flatMap((batch) => [...batch.durations]),
      (steps) => steps * plan.dt,
    );
  return { ...compareRun(system, data), plan, batches, data, durations };
}
