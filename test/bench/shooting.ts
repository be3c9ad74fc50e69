/** Shooting on one core against the same scheme in plain C, in events a second of processor time. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ModelSystem } from '../../core/dynamics/system.ts';
import { batchSource, planRun } from '../../core/sampling/plan.ts';
import { HIDDEN_REFERENCES } from '../support/hidden.ts';
import { inTurns } from './measure.ts';

/** Each reference model's name in shooting.c. */
const MODELS = { 'curved-channel': 'plane', 'one mode': 'memory', 'memory-and-mass': 'inertia' };

export default async function shooting(at, report) {
  execFileSync('cc', ['-O3', '-march=native', join(import.meta.dirname, 'shooting.c'), '-o', at('shooting'), '-lm']);
  for (const [name, spec] of HIDDEN_REFERENCES.filter(([name]) => name in MODELS)) {
    const system = new ModelSystem(spec);
    const plan = planRun(system, { method: 'shooting', events: 1e7, seed: 1, walls: 'corrected' });
    const source = batchSource(system, plan);
    const events = plan.batchSize;
    const { kernel, c } = await inTurns(5, {
      kernel(round) {
        const start = process.threadCpuUsage();
        source(round + 1);
        return events / (process.threadCpuUsage(start).user / 1e6);
      },
      c: () => events / JSON.parse(execFileSync(at('shooting'), [MODELS[name], `${plan.dt}`, `${events}`])).seconds,
    });
    const rates = `${(kernel / 1e3).toFixed(0)} k/s over ${(c / 1e3).toFixed(0)} k/s`;
    report(`Shooting on ${name}, one thread, over C`, `${(kernel / c).toFixed(2)}× (${rates}; goal 2)`);
  }
}
