import { expect, test } from 'vitest';
import { systemOf } from '../../../core/dynamics/system.ts';
import { samplesPerFrame, throughInstrument } from '../../../core/sampling/instrument.ts';
import { recordTrajectory } from '../../../core/sampling/trajectory.ts';
import { specOf } from '../../support/models.ts';

const joined = (chunks) => Float64Array.from([...chunks].flatMap((chunk) => [...chunk]));
const lagged = (values, lag) =>
  values.subarray(lag).reduce((total, value, i) => total + value * values[i], 0) / (values.length - lag);
const WELL = specOf('3*(1-x^2)^2', -1, 1);
const record = (recording, spec = WELL) =>
  joined(recordTrajectory(systemOf(spec), { frames: 1e5, frameTime: 0.01, seed: 1, ...recording }));

test.each([
  [{ exposure: 1 }, 0.5],
  [{ exposure: 0.3 }, 0.15],
  [{ response: 3 }, 1.5],
  [{ response: 0.01, exposure: 0.5 }, 0.255],
])('%o delays a steady drift by %d frames', (instrument, delay) => {
  const samples = samplesPerFrame(instrument);
  const ramp = new Float64Array(100 * samples).map((_, sample) => (sample + 1) / samples);
  const frames = joined(throughInstrument([ramp.subarray(0, 37), ramp.subarray(37)], 2, 1, instrument));
  expect(frames).toHaveLength(100);
  expect(100 - frames[99]).toBeCloseTo(delay, 9);
});

test('noise is added to the seed’s own trajectory', () => {
  const clean = record({});
  const noise = record({ noise: 0.5 }).map((value, frame) => value - clean[frame]);
  expect(Math.abs(lagged(noise, 0) / 0.25 - 1)).toBeLessThan(4 * Math.sqrt(2 / 1e5));
  expect(Math.abs(lagged(noise, 1) / 0.25)).toBeLessThan(4 / Math.sqrt(1e5));
});

test('a response colours the noise, and leaves its size', () => {
  const clean = record({ response: 0.02 });
  const noise = record({ response: 0.02, noise: 0.5 }).map((value, frame) => value - clean[frame]);
  expect(lagged(noise, 0) / 0.25).toBeCloseTo(1, 1);
  expect(Math.abs(lagged(noise, 1) / lagged(noise, 0) - Math.exp(-0.5))).toBeLessThan(4 / Math.sqrt(1e5));
});

test('full exposure leaves two thirds of a free step’s variance, and a covariance of one sixth', () => {
  const frames = record({ exposure: 1, frameTime: 1e-5 }, specOf('0', 0, 1));
  const steps = frames.subarray(1).map((value, frame) => (value - frames[frame]) / Math.sqrt(2e-5));
  expect(Math.abs(lagged(steps, 0) - 2 / 3)).toBeLessThan(0.02);
  expect(Math.abs(lagged(steps, 1) - 1 / 6)).toBeLessThan(0.015);
});

test('a model with inertia moves ballistically within a frame', () => {
  const frames = record({ frames: 20_000, frameTime: 0.002 }, { ...WELL, inertia: 0.1 });
  const steps = frames.subarray(1).map((value, frame) => value - frames[frame]);
  expect(lagged(steps, 1) / lagged(steps, 0)).toBeGreaterThan(0.95);
});

test.each([{ noise: -1 }, { response: -1 }, { exposure: 1.5 }])('refuses %o', (instrument) => {
  expect(() => record(instrument)).toThrow(Object.keys(instrument)[0]);
});
