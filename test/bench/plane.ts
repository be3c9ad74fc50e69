/** The exact solvers: two coordinates and one memory mode, and one coordinate as a sweep uses it. */
import { readFileSync } from 'node:fs';
import { ModelSystem } from '../../core/dynamics/system.ts';
import { findPreset, presetModel } from '../../core/model/presets.ts';
import { linearSpace } from '../../core/numerics/arrays.ts';
import { preparePoint } from '../../core/sweep/point.ts';
import { specOf, worstError } from '../support/models.ts';
import { inTurns, secondsOf } from './measure.ts';

const REFERENCE = JSON.parse(readFileSync(new URL('../fixtures/plane.json', import.meta.url), 'utf8'));
const WELL = '5*(1-x^2)^2';
const CHANNEL = [-1.8, 2.8];

/** The curved channel on 51 × 51 points, each off by up to `noise` kT. */
function table(noise) {
  const x = linearSpace(-1.25, 1.25, 51);
  const y = linearSpace(...CHANNEL, 51);
  const smooth = x.flatMap((at) => y.map((to) => 5 * (1 - at * at) ** 2 + 6 * (to - 1 + at * at) ** 2));
  return { source: 'table', x, y, values: smooth.map((energy, k) => energy + noise * Math.sin(k * k)) };
}

const HARDER = {
  'A channel 100 times stiffer': specOf(`${WELL}+600*(y-1+x^2)^2`, -1, 1, { yRange: CHANNEL }),
  'A curved channel under 20 kT': specOf('20*(1-x^2)^2+20*(y-1+x^2)^2', -1, 1, { yRange: CHANNEL }),
  'A curved channel under 60 kT': specOf('60*(1-x^2)^2+20*(y-1+x^2)^2', -1, 1, { yRange: CHANNEL }),
  'Memory, share 0.9, time 0.001': specOf(WELL, -1, 1, { memory: [[0.9, 0.001]] }),
  'A smooth table of 51 × 51': specOf('0', -1, 1, { surface: table(0) }),
  'The same with 0.3 kT of noise': specOf('0', -1, 1, { surface: table(0.3) }),
};

/** From the model to its projection and 200 values of the density. */
async function timedCurve(spec, rounds) {
  let exact;
  const curve = () => {
    exact = new ModelSystem(spec).requireExact();
    return linearSpace(0, 4 * exact.mean, 200).map((t) => exact.density(t));
  };
  const { seconds } = await inTurns(rounds, { seconds: () => secondsOf(curve) });
  return { exact, seconds };
}

export default async function plane(_, report) {
  for (const row of REFERENCE) {
    const { potential, from, to, yRange, diffusion, diffusionY } = row;
    const { exact, seconds } = await timedCurve(
      specOf(potential, from, to, { yRange, diffusion: `${diffusion}`, diffusionY }),
      5,
    );
    const found = [exact.mean, exact.sd, ...row.times.map((t) => exact.density(t))];
    const miss = worstError(found, [row.mean, row.sd, ...row.density]);
    report(
      `Exact curve, ${row.name} (goal 1 s)`,
      `${seconds.toFixed(2)} s, within ${miss.toExponential(0)} of the reference`,
    );
  }
  for (const [name, spec] of Object.entries(HARDER)) {
    const { exact, seconds } = await timedCurve(spec, 3);
    report(name, `${seconds.toFixed(2)} s, own error ${exact.error.toExponential(0)}`);
  }
  const well = presetModel(findPreset('double-well'));
  const heights = linearSpace(2, 20, 500);
  const { points } = await inTurns(5, {
    points: () => secondsOf(() => heights.map((H) => preparePoint(well, null, { H }))),
  });
  report(
    'One coordinate, a point of a theory sweep (goal 1 ms)',
    `${((1000 * points) / heights.length).toFixed(2)} ms`,
  );
}
