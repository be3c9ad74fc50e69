/** Inference on 5 × 10⁵ frames of U = 4(1 − (x/5)²)² with D = 0.4, through several instruments. Takes two minutes. */
import { inferTrace } from '../../core/inference/frames/infer.ts';
import { findPreset, presetModel } from '../../core/model/presets.ts';
import { doubleWell, noisyTrace, trueValues } from '../support/noisy-traces.ts';

const WALLS = { from: -4, to: 4 };
const FORMULA = { model: presetModel(findPreset('double-well'), { W: 5 }), free: ['D', 'H'] };
const CASES = [
  ['Clean', {}, 4],
  ['Noise 1', { noise: 1 }, 4],
  ['Full exposure', { exposure: 1 }, 4],
  ['Noise 2', { noise: 2 }, 6],
  ['A bead with τ = 3 and noise 1', { noise: 1, response: 3 }, 6],
];

function against({ value, low, high }, truth) {
  const error = (100 * (value / truth - 1)).toFixed(1);
  return `${value.toPrecision(4)} ± ${((high - low) / 2).toPrecision(2)} (${error}%)`;
}

export default async function inferenceAccuracy(_, report) {
  const { mean } = trueValues(doubleWell(), WALLS.from, WALLS.to);
  for (const [index, [name, recording, goal]] of CASES.entries()) {
    const trace = noisyTrace(doubleWell(), { frames: 500_000, seed: index + 1, substeps: 50, ...recording });
    const settings = { ...WALLS, exposure: recording.exposure };
    const formula = await inferTrace(trace, { ...settings, ...FORMULA });
    const free = await inferTrace(trace, settings);
    const outcome = ({ instruments, verdict }) => `${instruments.find(({ chosen }) => chosen).name}, ${verdict}`;
    const { H, D } = formula.parameters;
    report(`${name}: formula (goal ${goal}%)`, `H ${against(H, 4)}, D ${against(D, 0.4)}; ${outcome(formula)}`);
    report(
      '  free-form (goal 6%)',
      `mean ${against(free.mean, mean)}, D ${against(free.parameters.D, 0.4)}; ${outcome(free)}`,
    );
  }
}
