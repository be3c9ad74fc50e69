import { describe, expect, test } from 'vitest';
import { layoutOf, vectorOf, withBlocks, withVector } from '../../../core/inference/fitting/blocks.ts';
import { fitFrom } from '../../../core/inference/fitting/fit.ts';
import { HEAD } from '../../../core/inference/frames/filter/pieces.ts';
import { driftBlock } from '../../../core/inference/frames/instrument/drift.ts';
import { EFFECTS } from '../../../core/inference/frames/instrument/effects.ts';
import { recordingOf } from '../../../core/inference/frames/recording.ts';
import { landscapeOf } from '../../../core/inference/landscape/landscape.ts';
import { unscaled, unscaledLandscape } from '../../../core/inference/landscape/units.ts';
import { framesOf, problemOf } from '../../support/filter-model.ts';
import { doubleWell, noisyTrace, systemOf } from '../../support/noisy-traces.ts';

async function logLikelihood(trace, system, instrument, fineness = 1) {
  const { frames, candidate, scale } = problemOf(trace, system, instrument);
  const stage = recordingOf({ ...frames, fineness }).stageFor(candidate);
  const found = await stage.score(candidate);
  return found.logLikelihood - found.observations * Math.log(scale);
}

/** Of a stationary normal process, given its first frames, by Durbin's recursion. */
function gaussianLogLikelihood(values, covariance) {
  const ORDER = 60;
  let weights = [];
  let variance = covariance(0);
  let total = 0;
  values.forEach((value, t) => {
    if (t > 0 && t <= ORDER) {
      const partial = weights.reduce((rest, w, k) => rest - w * covariance(t - 1 - k), covariance(t)) / variance;
      weights = [...weights.map((w, k) => w - partial * weights[t - 2 - k]), partial];
      variance *= 1 - partial ** 2;
    }
    const miss = weights.reduce((rest, w, k) => rest - w * values[t - 1 - k], value);
    if (t >= HEAD) total -= (miss ** 2 / variance + Math.log(2 * Math.PI * variance)) / 2;
  });
  return total;
}

describe('in a parabolic well, ln L is that of the exact normal process', () => {
  const FRAMES = 4000;
  const K = 0.2;
  const well = systemOf(
    (x) => (x * x) / 2,
    () => K,
  );
  const own = (k) => Math.exp(-K * k);
  const white = (sd) => (k) => own(k) + (k ? 0 : sd * sd);
  const a = Math.exp(-1 / 2);
  const exposed = (k) => (k ? own(k) * (Math.sinh(K / 2) / (K / 2)) ** 2 : (2 * (K - 1 + Math.exp(-K))) / K ** 2);
  const lagged = (k) => (own(k) / 4 - (K / 2) * a ** k) / (1 / 4 - K * K) + a ** k;
  const coloured = { noise: Math.sqrt(1 - a * a), partials: [a] };

  test.each([
    ['with no noise', {}, { noise: 0 }, white(0)],
    ['with noise far below the grid’s spacing', { noise: 0.02 }, { noise: 0.02 }, white(0.02)],
    ['with white noise', { noise: 1 }, { noise: 1 }, white(1)],
    ['with noise of ten steps', { noise: 6 }, { noise: 6 }, white(6)],
    ['with full exposure', { exposure: 1 }, { noise: 0, exposure: 1 }, exposed],
    ['through a bead', { noise: 1, response: 2 }, coloured, lagged],
    ['with coloured noise', { noise: 1, noiseTime: 2 }, { ...coloured, lags: false }, (k) => own(k) + a ** k],
  ])('%s', async (_, recording, instrument, covariance) => {
    const trace = noisyTrace(well, { frames: FRAMES, seed: 1, start: 0, ...recording });
    const found = await logLikelihood(trace, well, instrument);
    // An error of 3% in D would cost about 1.
    expect(Math.abs(found - gaussianLogLikelihood(trace.values, covariance))).toBeLessThan(1);
  });
});

test.each([0, 1])('twice the nodes leave ln L of a double well as it is, at noise %d', async (noise) => {
  const trace = noisyTrace(doubleWell(), { frames: 10_000, seed: 2, noise });
  const usual = await logLikelihood(trace, doubleWell(), { noise });
  expect(Math.abs((await logLikelihood(trace, doubleWell(), { noise }, 2)) - usual)).toBeLessThan(0.5);
});

test.each([
  ['a line', doubleWell(2), { noise: 1 }],
  ['a ring', systemOf(Math.cos, () => 0.03), { noise: 0.3, period: 2 * Math.PI }],
])('the gradient is that of ln L on %s, with segments, a glitch and two terms', async (_, system, recording) => {
  const trace = { ...noisyTrace(system, { frames: 3000, seed: 3, ...recording }), starts: [0, 700, 703, 715, 2000] };
  trace.values[1000] += 8 * recording.noise;
  const instrument = { noise: recording.noise, partials: [0.2, -0.1], smoothDiffusion: true, glitchShare: 1e-3 };
  const { frames, candidate } = problemOf(trace, system, instrument);
  expect(Boolean(frames.domain.period)).toBe(Boolean(recording.period));
  const { score } = recordingOf(frames).stageFor(candidate);
  const { gradient } = await score(candidate);
  const vector = vectorOf(candidate.blocks);
  const at = async (index, change) =>
    (await score(withVector(candidate, vector.with(index, vector[index] + change)))).logLikelihood;
  // Two of U, one of D, the noise and both terms.
  for (const index of [9, 16, 32, 40, 41, 42]) {
    const slope = ((await at(index, 0.005)) - (await at(index, -0.005))) / 0.01;
    expect(Math.abs(gradient[index] - slope)).toBeLessThan(0.1 + 0.002 * Math.abs(slope));
  }
});

test('the gradient is that of ln L for drift, uneven noise and heavy tails', async () => {
  const trace = { ...noisyTrace(doubleWell(2), { frames: 6000, seed: 3, noise: 1 }), starts: [0, 2500] };
  const { frames, candidate: plain } = problemOf(trace, doubleWell(2), { noise: 1, partials: [0.2] });
  const effects = EFFECTS.map(({ name, block }) => [name, block(plain, [-0.4, 0.4], frames.domain)]);
  const drift = driftBlock({ terms: 16, variance: 1e-4 }, 6000);
  const blank = withBlocks(plain, { ...Object.fromEntries(effects), 'drift of a test': drift });
  const candidate = withVector(
    blank,
    vectorOf(blank.blocks).map((value, i) => value + 0.004 * Math.sin(i)),
  );
  const { score } = recordingOf(frames).stageFor(candidate);
  const { gradient, point } = await score(candidate);
  const at = async (index, change) =>
    (await score(withVector(candidate, point.with(index, point[index] + change)))).logLikelihood;
  const first = (name) => layoutOf(candidate.blocks).find((block) => block.name === name).first;
  for (const [index, change] of [
    [first('drift of a test'), 1e-3],
    [first('drift of a test') + 6, 1e-3],
    [first('uneven noise') + 2, 0.01],
    [first('heavy tails'), 0.01],
    [first('heavy tails') + 1, 0.01],
    [first('noise'), 0.005],
  ]) {
    const slope = ((await at(index, change)) - (await at(index, -change))) / (2 * change);
    // The baseline is straight between its knots, which takes 1% from its seventh term.
    expect(Math.abs(gradient[index] - slope), `${index}`).toBeLessThan(
      0.1 + (index === 6 ? 0.02 : 0.002) * Math.abs(slope),
    );
  }
});

test('recordings under opposite forces, each with its bias, give the one landscape that they share', async () => {
  const tilts = [-0.2, 0.2];
  const traces = tilts.map((tilt, i) =>
    noisyTrace(doubleWell(2, 0.4, tilt), { frames: 20_000, seed: 4 + i, noise: 1 }),
  );
  const both = { ...traces[0], values: Float64Array.from([...traces[0].values, ...traces[1].values]) };
  const { span, candidate } = problemOf(both, doubleWell(1, 0.3), { noise: 0.8 });
  const recordings = traces.map((trace, i) =>
    recordingOf(framesOf(trace, span, { name: `trace ${i}`, bias: (x) => tilts[i] * unscaled(span.scaling, x) })),
  );
  const fit = await fitFrom({ recordings }, candidate);
  const { energy, diffusion } = unscaledLandscape(landscapeOf(fit.candidate), { ...span.scaling, frameTime: 1 });
  expect(fit.converged).toBe(true);
  // Three standard errors each. Either force alone would tilt the wells by 2 kT.
  expect(Math.abs(energy(5) - energy(-5))).toBeLessThan(0.5);
  expect(Math.abs(energy(0) - (energy(5) + energy(-5)) / 2 - 2)).toBeLessThan(0.35);
  expect(Math.abs(diffusion(0) / 0.4 - 1)).toBeLessThan(0.08);
});
