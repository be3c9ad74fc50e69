/** Looks at a trace before any fit, for hum, a filter and rounding. */
import type { Trace } from '../../../data/index.ts';
import { domainOf } from '../../landscape/domain.ts';
import { unscaled } from '../../landscape/units.ts';
import { smoothPath, type Follower } from '../filter/path.ts';
import { withoutGlitches } from '../filter/pieces.ts';
import { spanOf } from '../scaling.ts';
import { hasInstrument, type InferenceSettings } from '../settings.ts';
import { corrected, type Corrections } from './corrections.ts';
import { findLines, type Line } from './hum.ts';
import { roundingOf } from './rounding.ts';
import { finestSpectrum } from './spectrum.ts';
import { strideFor } from './thinning.ts';

export interface Preparation extends Corrections {
  /** How many frames the instrument's filter remembers, whatever stride was asked for. */
  filterMemory: number;
  rounding?: number;
}

function seeksHum(settings: InferenceSettings): boolean {
  return Boolean(settings.hum ?? hasInstrument(settings));
}

export function prepare(trace: Trace, settings: InferenceSettings): Preparation {
  const { stride, average } = settings;
  const given = { lines: [], stride: stride ?? average ?? 1, averaged: average !== undefined, filterMemory: 1 };
  if (!hasInstrument(settings) && !seeksHum(settings)) return given;
  // One wild value would lift the whole spectrum.
  const tame = withoutGlitches(trace, spanOf(trace, undefined).scaling, []).clean;
  const spectrum = finestSpectrum(tame);
  if (!spectrum) return given;
  const lines = seeksHum(settings) ? findLines(tame, spectrum) : [];
  if (!hasInstrument(settings)) return { ...given, lines };
  const filterMemory = strideFor(spectrum);
  const rounding = roundingOf(trace.values);
  return { ...given, lines, stride: stride ?? average ?? filterMemory, filterMemory, ...(rounding && { rounding }) };
}

/** In a longer trace the windows are so many that the plain spectrum shows a line as soon as it doubles its bin. */
const LONGEST_SEARCH = 2 ** 21;

/**
 * The lines again, once a first fit has told which well x is in. Near a slow line the jumps between the wells have a
 * hundred times the power of the noise, so they would hide it, and be taken out with it. `wells` are scaled.
 */
export function linesWithoutJumps(
  recorded: Trace,
  settings: InferenceSettings,
  first: Preparation,
  follower: Follower,
  wells: number[],
): Line[] {
  const isNeeded = first.lines.length > 0 || recorded.values.length <= LONGEST_SEARCH;
  if (!seeksHum(settings) || wells.length < 2 || !isNeeded) return first.lines;
  const { stride } = first;
  const { scaling } = follower;
  const domain = domainOf(recorded.period);
  const positions = wells.map((well) => unscaled(scaling, well));
  const values = withoutGlitches(recorded, spanOf(recorded, undefined).scaling, []).clean.values.slice();
  const trace = corrected(recorded, first);
  smoothPath(trace, follower, 0, trace.values.length, (frame, position) => {
    const x = unscaled(scaling, position);
    const distance = (well: number): number => Math.abs(domain.near(well, x) - x);
    const level = positions.reduce((nearest, well) => (distance(well) < distance(nearest) ? well : nearest));
    for (let i = frame * stride; i < Math.min((frame + 1) * stride, values.length); i++) values[i] -= level;
  });
  const calm = { ...recorded, values };
  const spectrum = finestSpectrum(calm);
  return spectrum ? findLines(calm, spectrum) : first.lines;
}

/** The share of a corrected frame over which the signal is averaged, as far as the blur of a diffusion goes. */
export function exposureAfter({ stride, averaged }: Corrections, exposure = 0): number {
  return averaged ? 1 - (1 - exposure) / stride ** 2 : exposure / stride;
}
