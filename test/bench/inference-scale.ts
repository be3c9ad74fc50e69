/** `rhob infer` on long traces: free-form, with the whole ladder, on two threads. Takes three minutes. */
import { appendFileSync } from 'node:fs';
import { doubleWell, noisyTrace } from '../support/noisy-traces.ts';
import { profiled } from './measure.ts';

const LINES_AT_ONCE = 100_000;

async function inferred(at, frames) {
  const { values } = noisyTrace(doubleWell(), { frames, seed: 1, noise: 1 });
  const path = at(`trace-${frames}.txt`);
  for (let first = 0; first < frames; first += LINES_AT_ONCE) {
    const lines = Array.from(values.subarray(first, first + LINES_AT_ONCE), (value) => `${value.toFixed(4)}\n`);
    appendFileSync(path, lines.join(''));
  }
  const found = await profiled(['infer', path, ...'--frame-time 1 --from=-4 --to 4 --threads 2'.split(' ')]);
  const { verdict, mean } = found.result;
  const text = `${found.seconds.toFixed(1)} s, ${found.megabytes.toFixed(0)} MB; mean ${mean.value.toFixed(2)}, ${verdict}`;
  return { ...found, text };
}

export default async function inferenceScale(at, report) {
  const small = await inferred(at, 1e6);
  report('10⁶ frames (goal 30 s)', small.text);
  const large = await inferred(at, 1e7);
  report(
    '10⁷ frames (goal 600 MB)',
    `${large.text}; ${(large.seconds / small.seconds).toFixed(1)}× the time of a tenth`,
  );
}
