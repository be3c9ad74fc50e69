/** The lattice sampler against conditioned dynamics, on a rough table. RHOB_BENCH_PROFILE names one of your own. */
import { json } from '../support/cli.ts';
import { LATTICE_MODELS, roughTable } from '../support/lattice-models.ts';
import { simulate } from '../support/models.ts';
import { inTurns } from './measure.ts';

const SHAPE_EVENTS = 1e7;

function ownTable(at) {
  const { x, values } = roughTable();
  const file = at.write('rough.csv', `x,U (kT)\n${x.map((position, row) => `${position},${values[row]}\n`).join('')}`);
  return `--profile ${file} --from=-1 --to 1`;
}

export default async function lattice(at, report) {
  const model = process.env.RHOB_BENCH_PROFILE ? `--profile ${process.env.RHOB_BENCH_PROFILE}` : ownTable(at);
  const rate = async (method, events, seed) => {
    const run = await json(`simulate ${model} --method ${method} --events ${events} --seed ${seed} --threads 1`);
    return run.events / run.seconds;
  };
  const rates = await inTurns(3, {
    conditioned: (round) => rate('conditioned', 1e4, round),
    lattice: (round) => rate('lattice', 1e7, round),
  });
  const ratio = (rates.lattice / rates.conditioned).toFixed(0);
  report(
    'lattice over conditioned, one thread',
    `${ratio}× (${rates.lattice.toFixed(0)} and ${rates.conditioned.toFixed(0)} events a second)`,
  );

  for (const [name, exact] of Object.entries(LATTICE_MODELS)) {
    const { verdict, pValue, steps } = simulate(exact(), { method: 'lattice', events: SHAPE_EVENTS });
    report(
      `10⁷ events: ${name}`,
      `${verdict}, p = ${pValue.toFixed(3)}; ${(steps / SHAPE_EVENTS).toFixed(0)} moves an event`,
    );
  }
}
