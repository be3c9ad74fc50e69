/** The filter's kernel against plain C, in processor time within this run. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { neighboursOf } from '../../core/inference/fitting/blocks.ts';
import { MOST_TERMS } from '../../core/inference/frames/instrument/instrument.ts';
import { loadFilter } from '../../core/inference/frames/filter/kernel.ts';
import { tablesWithJacobian } from '../../core/inference/frames/filter/tables.ts';
import { recordingOf } from '../../core/inference/frames/recording.ts';
import { runInferenceTask } from '../../core/inference/frames/filter/task.ts';
import { problemOf } from '../support/filter-model.ts';
import { doubleWell, noisyTrace } from '../support/noisy-traces.ts';
import { inTurns } from './measure.ts';

const FRAMES = 300_000;

function processorSeconds(action) {
  const start = process.cpuUsage().user;
  action();
  return (process.cpuUsage().user - start) / 1e6;
}

export default async function inferenceKernel(at, report) {
  execFileSync('cc', ['-O3', '-march=native', join(import.meta.dirname, 'filter.c'), '-o', at('filter'), '-lm']);
  const trace = noisyTrace(doubleWell(), { frames: FRAMES, seed: 1, noise: 1 });
  const { frames, candidate } = problemOf(trace, doubleWell(), { noise: 1 });
  const { filterFor } = await recordingOf(frames).stageFor(candidate).score(candidate);
  const { tables, jacobian } = tablesWithJacobian(filterFor(candidate), neighboursOf(candidate).map(filterFor));
  const values = Float32Array.from(frames.pieces.flatMap((piece) => [...piece.values.subarray(piece.warmUp || 1)]));
  const scored = values.subarray(MOST_TERMS);
  const { nodes, reach, flat, start, outOf } = tables;
  const numbers = [nodes, reach, flat, scored.length, ...start, ...outOf].concat(Array.from(scored));
  writeFileSync(at('filter.bin'), Float32Array.from(numbers));
  const inC = (kind) => JSON.parse(execFileSync(at('filter'), [kind, at('filter.bin')]));
  const forward = () => {
    const { code } = loadFilter(tables, values);
    code.logLikelihood.value = 0;
    code.filter(0, values.length);
    return code.logLikelihood.value;
  };
  const piece = { values, starts: [], origin: 0, warmUp: 0 };
  const found = await inTurns(5, {
    same: () => inC('same').seconds,
    dense: () => inC('dense').seconds,
    forward: () => processorSeconds(forward),
    both: () => processorSeconds(() => runInferenceTask({ kind: 'scores', tables, jacobian, piece, block: 500 })),
  });
  const each = (seconds) => `${((1e6 * seconds) / FRAMES).toFixed(2)} µs`;
  const over = (base) => `${(base / found.forward).toFixed(2)}× (${each(found.forward)} a frame against ${each(base)}`;
  report('The filter over the same one in C', `${over(found.same)}; goal 1)`);
  report('  their ln L differ by', Math.abs(forward() - inC('same').logLikelihood).toPrecision(2));
  report('The filter over a dense one of 50 nodes in C', `${over(found.dense)})`);
  report('The filter with its whole gradient', `${each(found.both)} a frame`);
}
