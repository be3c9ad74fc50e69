/** The intervals' coverage on traces that mix drift, hum, uneven noise, a filter, rounding and heavy tails. Takes half an hour. */
import { EFFECTS, mixedTrial } from '../support/inference-kinds.ts';
import { pooled, reportCoverage, share } from './intervals.ts';

const TRACES = 200;
const FIRST_SEED = 6656;

export default async function instrumentCoverage(_, report) {
  const trials = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + TRACES; seed++) {
    const { result, present, misses } = await mixedTrial(seed);
    const found = Object.keys(EFFECTS).filter((name) => EFFECTS[name].isFound(result));
    trials.push({ present, found, misses, verdict: result.verdict, grade: result.adequacy.grade });
  }
  reportCoverage(trials, report);
  for (const name of Object.keys(EFFECTS)) {
    const [own, others] = [true, false].map((has) => trials.filter(({ present }) => present.includes(name) === has));
    const found = (some) => share(some.map((one) => one.found.includes(name)));
    report(`With ${name}: all four`, pooled(own));
    report('  found, and found where it is absent', `${found(own)}, ${found(others)}`);
  }
  for (const grade of ['good', 'rough', 'poor', 'unknown'])
    report(`Graded ${grade}`, share(trials.map((one) => one.grade === grade)));
  report('Not agreeing, by the strict test', share(trials.map(({ verdict }) => verdict !== 'agrees')));
}
