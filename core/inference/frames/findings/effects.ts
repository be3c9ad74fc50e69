/** What the instrument was found to do, in the trace's units. */
import { linearSpace } from '../../../numerics/index.ts';
import { ROWS } from '../../result/survey.ts';
import { instrumentFrom } from '../instrument/instrument.ts';
import { amplitudeOf } from '../preparing/hum.ts';
import { scaled } from '../scaling.ts';
import type { InstrumentEffects } from '../types.ts';
import type { Fitted } from './fitted.ts';

/** `frameTime` is the recorded one. */
export function effectsOf({ preparation, filter, scaling, survey }: Fitted, frameTime: number): InstrumentEffects {
  const { baseline, lines, stride, averaged, rounding = null } = preparation;
  const { noiseAt, tails } = instrumentFrom(filter.instrument);
  const x = linearSpace(...survey.visited, ROWS);
  return {
    drift: baseline
      ? {
          times: baseline.values.map((_, knot) => knot * baseline.spacing * stride * frameTime),
          values: baseline.values,
        }
      : null,
    lines: lines.map((line) => ({ frequency: line.frequency / frameTime, amplitude: amplitudeOf(line) })),
    stride,
    averaged,
    noiseProfile: noiseAt ? { x, sd: x.map((at) => scaling.scale * noiseAt(scaled(scaling, at))) } : null,
    tails: tails.length > 1 ? tails : null,
    rounding,
  };
}
