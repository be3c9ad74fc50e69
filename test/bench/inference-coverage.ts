/** How often inference's 95% intervals hold the truth, and how often it rejects a right model. Takes seven minutes. */
import { inferTrace } from '../../core/inference/frames/infer.ts';
import { KINDS, trial } from '../support/inference-kinds.ts';
import { doubleWell, noisyTrace } from '../support/noisy-traces.ts';

const TRACES = 400;
const FIRST_SEED = 2000;
const HIDDEN_TRACES = 5;

const share = (flags) => `${((100 * flags.filter(Boolean).length) / flags.length).toFixed(1)}% of ${flags.length}`;
const covered = (miss) => Math.abs(miss) <= 1;

export default async function inferenceCoverage(_, report) {
  const kinds = Object.keys(KINDS);
  const trials = [];
  for (let index = 0; index < TRACES; index++) {
    const kind = kinds[index % kinds.length];
    const { result, misses } = await trial(kind, FIRST_SEED + index);
    trials.push({ kind, misses, verdict: result.verdict, answer: result.checks.oneDimensional.answer });
  }
  for (const quantity of Object.keys(trials[0].misses)) {
    report(`Intervals on ${quantity} (goal 92 to 98%)`, share(trials.map(({ misses }) => covered(misses[quantity]))));
  }
  for (const kind of kinds) {
    const own = trials.filter((one) => one.kind === kind);
    report(`  all four, ${kind}`, share(own.flatMap(({ misses }) => Object.values(misses).map(covered))));
  }
  report('Right models that do not agree (level 1%)', share(trials.map(({ verdict }) => verdict !== 'agrees')));
  report('Right models reported as memory', share(trials.map(({ answer }) => answer === 'no')));

  const rejected = [];
  for (let seed = 1; seed <= HIDDEN_TRACES; seed++) {
    const recording = { frames: 20_000, seed, noise: 1, hidden: { diffusion: 0.02, spring: 0.3 } };
    const { verdict } = await inferTrace(noisyTrace(doubleWell(2.5), recording), { from: -4, to: 4 });
    rejected.push(verdict === 'disagrees');
  }
  report('Traces with a slow hidden coordinate that are rejected', share(rejected));
}
