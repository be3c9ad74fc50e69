/** A dozen seeded traces, whose results in the second release are in fixtures/release-2-inferences.json. */
import { findPreset, presetModel } from '../../core/model/presets.ts';
import { doubleWell, noisyTrace, systemOf } from './noisy-traces.ts';

const WELL = doubleWell(2.5);
const WALLS = { from: -4, to: 4 };
const threeWells = systemOf((x) => 3 * (1 - (x * x) / 25) ** 2 - 2 * Math.exp((-x * x) / 2));
const unevenDiffusion = systemOf(WELL.energy, (x) => 0.4 * Math.exp(0.5 * Math.sin(x / 3)));
const ring = systemOf(
  (x) => 1.2 * Math.cos(2 * x) + 0.5 * Math.sin(x),
  () => 0.02,
);

/** The system, how it is recorded, and the settings. */
const CASES = {
  clean: [WELL, {}, WALLS],
  'white noise': [WELL, { noise: 1 }, WALLS],
  'given noise, no walls': [WELL, { noise: 1 }, { noise: 1 }],
  tilted: [doubleWell(3, 0.4, 0.08), { noise: 2 }, WALLS],
  exposure: [WELL, { noise: 0.5, exposure: 1 }, { ...WALLS, exposure: 1 }],
  'given response': [WELL, { noise: 2, response: 2 }, { ...WALLS, response: 2 }],
  'coloured noise': [WELL, { noise: 1, noiseTime: 3 }, WALLS],
  'three wells': [threeWells, { noise: 0.7 }, WALLS],
  'smooth D': [unevenDiffusion, { noise: 0.5 }, { ...WALLS, diffusionShape: 'smooth' }],
  formula: [WELL, { noise: 1 }, { ...WALLS, model: presetModel(findPreset('double-well')), free: ['D', 'H', 'W'] }],
  ring: [ring, { noise: 0.15, period: 2 * Math.PI }, { from: 1.8, to: 4.5 }],
  'long, through a bead': [WELL, { frames: 120_000, noise: 2, response: 3 }, WALLS],
};

export const RELEASED_CASES = Object.entries(CASES).map(([name, [system, recording, settings]], index) => ({
  name,
  settings,
  trace: () => noisyTrace(system, { frames: 20_000, seed: 101 + index, ...recording }),
}));
