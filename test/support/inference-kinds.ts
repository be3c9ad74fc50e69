/** Short seeded traces of several kinds, and whether inference's intervals hold their true values. */
import { inferTrace } from '../../core/inference/frames/infer.ts';
import { findPreset, presetModel } from '../../core/model/presets.ts';
import { doubleWell, noisyTrace, systemOf, trueValues } from './noisy-traces.ts';

const WALLS = { from: -4, to: 4 };
const FRAMES = 20_000;
const LOW_WELL = doubleWell(2.5);

export const KINDS = {
  clean: { system: LOW_WELL, instrument: {} },
  'white noise': { system: LOW_WELL, instrument: { noise: 1 } },
  'tilted, noise 2': { system: doubleWell(3, 0.4, 0.08), instrument: { noise: 2 } },
  exposure: { system: LOW_WELL, instrument: { noise: 0.5, exposure: 1 }, settings: { exposure: 1 } },
  bead: { system: LOW_WELL, instrument: { noise: 2, response: 2 } },
  'three wells': {
    system: systemOf((x) => 3 * (1 - (x * x) / 25) ** 2 - 2 * Math.exp((-x * x) / 2)),
    instrument: { noise: 0.7 },
  },
  'smooth D': {
    system: systemOf(LOW_WELL.energy, (x) => 0.4 * Math.exp(0.5 * Math.sin(x / 3))),
    instrument: { noise: 0.5 },
    settings: { diffusionShape: 'smooth' },
  },
  formula: {
    system: LOW_WELL,
    instrument: { noise: 1 },
    settings: { model: presetModel(findPreset('double-well')), free: ['D', 'H', 'W'] },
  },
};

/** For each quantity with an interval: its error in half-widths of that interval, so that 1 or less is covered. */
export async function trial(kind, seed) {
  const { system, instrument, settings } = KINDS[kind];
  const trace = noisyTrace(system, { frames: FRAMES, seed, ...instrument });
  const result = await inferTrace(trace, { ...WALLS, ...settings });
  const { mean, barrierHeight } = trueValues(system, WALLS.from, WALLS.to);
  const miss = ({ value, low, high }, truth) => {
    const end = truth > value ? high : low;
    return end === null ? 0 : (value - truth) / Math.abs(end - value);
  };
  const { x, energy, energyLow, energyHigh, diffusion, diffusionLow, diffusionHigh } = result.profile;
  // A band is tried at one point, which moves with the seed.
  const at = x.findIndex((position) => position > -2.5 + (seed % 9));
  const band = (value, low, high) => ({ value: value[at], low: low[at], high: high[at] });
  return {
    result,
    misses: {
      D: miss(band(diffusion, diffusionLow, diffusionHigh), system.diffusion(x[at])),
      barrier: miss(result.barrierHeight, barrierHeight),
      mean: miss(result.mean, mean),
      'U(x)': miss(band(energy, energyLow, energyHigh), system.energy(x[at]) - system.energy(WALLS.from)),
    },
  };
}
