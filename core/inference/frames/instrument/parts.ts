/** Each part of the instrument is a block of parameters, whose meaning is what it does to the calibration. */
import { fixed, meaningOf, withBlocks, type Block } from '../../fitting/blocks.ts';
import { landscapeOf, type Candidate } from '../../landscape/landscape.ts';
import { scalesOf } from '../filter/grid.ts';
import { innovationShare, instrumentFrom, type Calibration, type Instrument } from './instrument.ts';

export type Part = (calibration: Calibration) => Calibration;

/** The blocks' names, in the order in which they act. */
const PARTS = ['colour', 'noise', 'uneven noise', 'heavy tails'];
/** A partial autocorrelation of 1 would make the gain 0. This one is a response of 1,000 frames. */
const LARGEST_PARTIAL = 0.999;
/** A step of the fit may double the noise's variance, or a long response. */
const DOUBLING = Math.LN2;

export function calibrationOf({ blocks }: Candidate): Calibration {
  const perfect: Calibration = { partials: [], variance: 0, lags: true };
  return PARTS.reduce((so, name) => meaningOf<Part | undefined>(blocks, name)?.(so) ?? so, perfect);
}

export function instrumentOf(candidate: Candidate): Instrument {
  return instrumentFrom(calibrationOf(candidate));
}

/** A typical step of x in one frame. */
export function stepOf(candidate: Candidate): number {
  return scalesOf(landscapeOf(candidate), candidate.family.range).step;
}

export function colour(partials: number[], lags: boolean): Block<Part> {
  return {
    values: partials.map((partial) => Math.atanh(partial / LARGEST_PARTIAL)),
    transform: (values) => (so) => ({ ...so, lags, partials: values.map((one) => LARGEST_PARTIAL * Math.tanh(one)) }),
    stride: DOUBLING / 2,
    role: 'optional',
  };
}

/** The white noise's variance is a sinh, which passes through 0 on the scale of the signal's own spread in a frame. */
export function fittedNoise(variance: number, step: number): Block<Part> {
  const unit = step ** 2 / 4;
  return {
    values: [Math.asinh(variance / unit)],
    transform: (values) => (so) => ({ ...so, variance: unit * Math.sinh(values[0]) }),
    stride: DOUBLING,
  };
}

export function givenNoise(sd: number): Block<Part> {
  return fixed((so) => ({ ...so, variance: sd ** 2 * innovationShare(so.partials) }));
}

/** With this variance of the white noise, unless the noise was given. */
export function withVariance(candidate: Candidate, variance: number): Candidate {
  if (candidate.blocks.noise.held) return candidate;
  return withBlocks(candidate, { noise: fittedNoise(variance, stepOf(candidate)) });
}

/**
 * A variance so far below zero that it cancels four fifths of the signal's own spread within a frame has no further
 * effect, and so no gradient. It must be lifted to come back.
 */
export function withLiveNoise(candidate: Candidate, window: number): Candidate {
  const { variance, lags } = calibrationOf(candidate);
  const spread = lags ? 1 / 4 - window / 6 : 0;
  const least = (1 / 20 - spread) * (instrumentOf(candidate).gain * stepOf(candidate)) ** 2;
  return variance < least - Math.abs(least) / 5 ? withVariance(candidate, least) : candidate;
}
