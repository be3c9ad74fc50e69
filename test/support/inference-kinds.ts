/** Short seeded traces of several kinds, and whether inference's intervals hold their true values. */
import { inferTrace } from '../../core/inference/frames/infer.ts';
import { findPreset, presetModel } from '../../core/model/presets.ts';
import { HUM, realTrace, unevenNoise } from './real-instruments.ts';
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

/**
 * For each quantity: its error in half-widths of its interval, so that 1 or less is covered. It is null where the
 * interval has an open end, since that holds the truth by saying little.
 */
function missesOf(result, system, seed) {
  const { mean, barrierHeight } = trueValues(system, WALLS.from, WALLS.to);
  const miss = ({ value, low, high }, truth) =>
    low === null || high === null ? null : (value - truth) / Math.abs((truth > value ? high : low) - value);
  const { x, energy, energyLow, energyHigh, diffusion, diffusionLow, diffusionHigh } = result.profile;
  // A band is tried at one point, which moves with the seed.
  const at = x.findIndex((position) => position > -2.5 + (seed % 9));
  const band = (value, low, high) => ({ value: value[at], low: low[at], high: high[at] });
  const fixed = result.parameters.D ?? result.mean;
  return {
    D: miss(fixed, 1) && miss(band(diffusion, diffusionLow, diffusionHigh), system.diffusion(x[at])),
    barrier: miss(result.barrierHeight, barrierHeight),
    mean: miss(result.mean, mean),
    'U(x)': miss(band(energy, energyLow, energyHigh), system.energy(x[at]) - system.energy(WALLS.from)),
  };
}

export async function trial(kind, seed, frames = FRAMES) {
  const { system, instrument, settings } = KINDS[kind];
  const result = await inferTrace(noisyTrace(system, { frames, seed, ...instrument }), { ...WALLS, ...settings });
  return { result, misses: missesOf(result, system, seed) };
}

/** Each is present where the seed has its bit set, so any 64 seeds in a row hold every mixture once. */
export const EFFECTS = {
  drift: { options: { drift: 1, wander: 0.3 }, isFound: ({ drift }) => drift !== null },
  hum: { options: HUM, isFound: ({ lines }) => lines.length > 0 },
  'uneven noise': { options: { noise: unevenNoise }, isFound: ({ noiseProfile }) => noiseProfile !== null },
  filter: { options: { bessel: 0.1 }, isFound: ({ stride }) => stride > 1 },
  rounding: { options: { rounding: 0.25 }, isFound: ({ rounding }) => rounding !== null },
  'heavy tails': { options: { student: 5 }, isFound: ({ tails }) => tails !== null },
};

/** A filtered trace has five times the frames, and twice the noise before its filter. */
export async function mixedTrial(seed) {
  const present = Object.keys(EFFECTS).filter((_, bit) => (seed >> bit) & 1);
  const options = Object.assign({ noise: () => 1 }, ...present.map((name) => EFFECTS[name].options));
  const faster = options.bessel ? 5 : 1;
  const system = doubleWell(2.5, 0.4 / faster);
  const noise = (x) => options.noise(x) * (options.bessel ? 2 : 1);
  const trace = realTrace(system, { ...options, noise, frames: faster * FRAMES, substeps: 20 / faster, seed });
  const result = await inferTrace(trace, WALLS);
  return { result, present, misses: missesOf(result, system, seed) };
}
