/**
 * `rhob infer` on two public recordings, in the folder that RHOB_BENCH_TRACES names. docs/inference-method.md says where
 * they come from. Takes five minutes.
 */
import { join } from 'node:path';
import { json } from '../support/cli.ts';

const STRETCH_SECONDS = 4;

function text({ value, low, high }, factor = 1) {
  const [middle, from, to] = [value, low, high].map((one) => (one === null ? 'open' : (factor * one).toPrecision(3)));
  return `${middle} (${from} to ${to})`;
}

export default async function realTraces(_, report) {
  const folder = process.env.RHOB_BENCH_TRACES;
  if (!folder) return report('Not run', 'RHOB_BENCH_TRACES names no folder');
  const infer = async (name, file, flags, factor) => {
    const start = performance.now();
    const { mean, parameters, dwell, adequacy, verdict } = await json('infer', [join(folder, file)], flags);
    const found = `mean ${text(mean, factor)}, D ${text(parameters.D)}, dwell ${text(dwell.forward, factor)}`;
    report(name, `${found}; ${adequacy.grade}, ${verdict}; ${((performance.now() - start) / 1000).toFixed(0)} s`);
  };
  await infer('Alanine dipeptide, ps', 'alanine_dipeptide_md.COLVAR.gz', '--column psi --from 0 --to 2.2');
  const riboswitch = (name, flags) =>
    infer(name, 'tweezers_riboswitch_10kHz.txt', `--frame-time 1e-4 --from 666 --to 672${flags}`, 1000);
  await riboswitch('Riboswitch, ms', '');
  for (let start = 0; start < 5 * STRETCH_SECONDS; start += STRETCH_SECONDS)
    await riboswitch(`  from ${start} s`, ` --start ${start} --end ${start + STRETCH_SECONDS}`);
}
