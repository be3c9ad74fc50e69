/** How often inference's 95% intervals hold the truth, and how often it rejects a right model. Takes half an hour. */
import { inferTrace } from '../../core/inference/frames/infer.ts';
import { pooled, reportCoverage, share } from './intervals.ts';
import { EFFECTS, KINDS, trial } from '../support/inference-kinds.ts';
import { doubleWell, noisyTrace } from '../support/noisy-traces.ts';

const TRACES = 400;
const FIRST_SEED = 2000;
const HIDDEN_TRACES = 5;

/** These are long enough to be fitted in pieces, after a pilot. */
const LONG = { traces: 16, frames: 120_000, firstSeed: 3000 };

export default async function inferenceCoverage(_, report) {
  const kinds = Object.keys(KINDS);
  const trials = [];
  for (let index = 0; index < TRACES; index++) {
    const kind = kinds[index % kinds.length];
    const { result, misses } = await trial(kind, FIRST_SEED + index);
    trials.push({
      kind,
      misses,
      verdict: result.verdict,
      answer: result.checks.oneDimensional.answer,
      grade: result.adequacy.grade,
      invented: Object.values(EFFECTS).some(({ isFound }) => isFound(result)),
    });
  }
  reportCoverage(trials, report);
  for (const kind of kinds) report(`  all four, ${kind}`, pooled(trials.filter((one) => one.kind === kind)));
  report('Right models that do not agree (level 1%)', share(trials.map(({ verdict }) => verdict !== 'agrees')));
  report('Right models reported as memory', share(trials.map(({ answer }) => answer === 'no')));

  report('Right models graded rough or poor', share(trials.map(({ grade }) => grade === 'rough' || grade === 'poor')));
  report('Traces in which an effect was invented', share(trials.map(({ invented }) => invented)));

  const long = [];
  for (let index = 0; index < LONG.traces; index++) {
    const { misses } = await trial(kinds[index % kinds.length], LONG.firstSeed + index, LONG.frames);
    long.push({ misses });
  }
  report('All four, on long traces', pooled(long));

  const rejected = [];
  for (let seed = 1; seed <= HIDDEN_TRACES; seed++) {
    const recording = { frames: 20_000, seed, noise: 1, hidden: { diffusion: 0.02, spring: 0.3 } };
    const { verdict } = await inferTrace(noisyTrace(doubleWell(2.5), recording), { from: -4, to: 4 });
    rejected.push(verdict === 'disagrees');
  }
  report('Traces with a slow hidden coordinate that are rejected', share(rejected));
}
