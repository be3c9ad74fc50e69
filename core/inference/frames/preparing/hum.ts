/**
 * Hum: narrow lines in the spectrum. Each is demodulated in short tapered blocks, and its complex amplitude is smoothed
 * by a two-sided exponential, the best filter for a phase that wanders at random. The width is the one with which the
 * blocks best predict each other, so a steady line takes almost nothing of the molecule's signal with it.
 */
import type { PowerSpectrum, Trace } from '../../../data/index.ts';
import { linearSpace, median, sum } from '../../../numerics/index.ts';
import { chiSquareTail } from '../../../statistics/index.ts';
import { domainOf } from '../../landscape/domain.ts';
import { FINDING_LEVEL } from '../levels.ts';
import { degreesOf } from './spectrum.ts';

/** a·cos(2πft) + b·sin(2πft), with t in frames, and a and b straight between knots that are `spacing` apart. */
export interface Line {
  frequency: number;
  spacing: number;
  cosine: number[];
  sine: number[];
}

/** A block holds so many periods, and a line lies so many bins from the spectrum's ends. The taper leaks 10⁻⁶ that far. */
const PERIODS = 8;
/** The background is the median of at most so many bins on each side. */
const NEIGHBOURS = 32;
/** A line is worth removing once it doubles the power in its bin. The crest of a smooth spectrum never does. */
const LEAST_RATIO = 2;
/** These keep the stored result small. */
const MOST = { knots: 1024, lines: 16 };
/** The harmonics of the strongest line are sought where they must lie, which needs far less of them than a search does. */
const HARMONICS = [2, 3, 4, 5];
/** Twice the logarithm of the odds, and a third more because neighbouring blocks overlap. */
const HARMONIC_EVIDENCE = (4 / 3) * 2 * Math.log(HARMONICS.length / FINDING_LEVEL);

/** The bins that stand above their neighbours beyond chance, the most powerful first. */
function peaksOf(spectrum: PowerSpectrum): number[] {
  const { density } = spectrum;
  const peaks: number[] = [];
  for (let bin = PERIODS; bin < density.length - PERIODS; bin++) {
    if (density[bin] < density[bin - 1] || density[bin] <= density[bin + 1]) continue;
    const reach = Math.min(NEIGHBOURS, bin >> 1, (density.length - bin) >> 1);
    const ratio = density[bin] / median(density.slice(bin - reach, bin + reach + 1));
    // The median is as uncertain as the mean of a third of its bins, since neighbouring ones overlap.
    const degrees = degreesOf(spectrum) / (1 + 3 / (2 * reach));
    const chance = chiSquareTail(degrees * ratio, degrees) * density.length;
    if (ratio > LEAST_RATIO && chance < FINDING_LEVEL) peaks.push(bin);
  }
  return peaks.sort((a, b) => density[b] - density[a]);
}

function demodulated({ values, period }: Trace, frequency: number, spacing: number): Line {
  const domain = domainOf(period);
  const line: Line = { frequency, spacing, cosine: [], sine: [] };
  const taper = Float64Array.from({ length: 2 * spacing }, (_, j) => Math.sin((Math.PI * j) / (2 * spacing)) ** 2);
  const block = new Float64Array(taper.length);
  for (let knot = 0; (knot - 1) * spacing < values.length; knot++) {
    // The blocks at the ends are moved inside the trace.
    const first = Math.max(0, Math.min((knot - 1) * spacing, values.length - block.length));
    let mean = 0;
    for (let j = 0; j < block.length; j++) {
      block[j] = domain.near(values[first + j], j ? block[j - 1] : values[first]);
      mean += (taper[j] * block[j]) / spacing;
    }
    let cosine = 0;
    let sine = 0;
    for (let j = 0; j < block.length; j++) {
      const phase = 2 * Math.PI * frequency * (first + j);
      const part = (2 * taper[j] * (block[j] - mean)) / spacing;
      cosine += part * Math.cos(phase);
      sine += part * Math.sin(phase);
    }
    line.cosine.push(cosine);
    line.sine.push(sine);
  }
  return line;
}

/** The frequency, within a bin of the line's, at which its blocks add up best. */
function tuned({ frequency, spacing, cosine, sine }: Line, bin: number): number {
  const trials = linearSpace(-bin, bin, Math.ceil(PERIODS * 2 * bin * spacing * cosine.length));
  const powers = trials.map((shift) => {
    const turns = cosine.map((_, knot) => 2 * Math.PI * shift * spacing * knot);
    const along = sum(turns.map((turn, knot) => cosine[knot] * Math.cos(turn) - sine[knot] * Math.sin(turn)));
    const across = sum(turns.map((turn, knot) => cosine[knot] * Math.sin(turn) + sine[knot] * Math.cos(turn)));
    return Math.hypot(along, across);
  });
  return frequency + trials[powers.indexOf(Math.max(...powers))];
}

/** The mean of the values at least `gap` away from each, with weights that fall by `kept` a step. */
function smoothed(values: number[], kept: number, gap: number): number[] {
  const earlier = (list: number[]): number[] => {
    let total = 0;
    return list.map((_, i) => (total = kept * total + (list[i - gap] ?? 0)));
  };
  const around = (list: number[]): number[] => {
    const later = earlier(list.toReversed()).reverse();
    return earlier(list).map((total, i) => total + later[i] - (gap ? 0 : list[i]));
  };
  const weights = around(values.map(() => 1));
  return around(values).map((total, i) => total / weights[i]);
}

/** Undefined unless the blocks are predicted better than by silence, by `evidence` times the variance of one. */
function steadied(line: Line, evidence = 0): Line | undefined {
  const parts = [line.cosine, line.sine];
  const silence = sum(parts.flat().map((value) => value ** 2));
  let least = silence;
  let best: number | undefined;
  for (let width = 1; width < 4 * line.cosine.length; width *= Math.SQRT2) {
    const kept = Math.exp(-1 / width);
    // Neighbouring blocks share frames, so each is predicted from two away.
    const miss = sum(parts.flatMap((part) => smoothed(part, kept, 2).map((value, i) => (value - part[i]) ** 2)));
    if (miss >= least) continue;
    least = miss;
    best = kept;
  }
  if (best === undefined || silence - least < (evidence * least) / parts.flat().length) return undefined;
  const [cosine, sine] = parts.map((part) => smoothed(part, best, 0).map((value) => Number(value.toPrecision(4))));
  return { ...line, cosine, sine };
}

/** Takes a line out of frames, of which the first is frame `first` of the trace. */
export function subtractLine(values: Float64Array, first: number, { frequency, spacing, cosine, sine }: Line): void {
  for (let i = 0; i < values.length; i++) {
    const place = (first + i) / spacing;
    const knot = Math.floor(place);
    const a = cosine[knot] + (place - knot) * (cosine[knot + 1] - cosine[knot]);
    const b = sine[knot] + (place - knot) * (sine[knot + 1] - sine[knot]);
    const phase = 2 * Math.PI * frequency * (first + i);
    values[i] -= a * Math.cos(phase) + b * Math.sin(phase);
  }
}

export function amplitudeOf({ cosine, sine }: Line): number {
  return Math.hypot(...cosine, ...sine) / Math.sqrt(cosine.length);
}

/** `spectrum` is the trace's. */
export function findLines(trace: Trace, spectrum: PowerSpectrum): Line[] {
  const peaks = peaksOf(spectrum);
  const rest = peaks.length ? { ...trace, values: trace.values.slice() } : trace;
  const bin = 1 / (2 * (spectrum.density.length - 1));
  const lines: Line[] = [];
  const seek = (frequency: number, isHarmonic: boolean): void => {
    // A line that wanders has several peaks, of which the first has taken all.
    const isTaken = lines.some((line) => Math.abs(line.frequency - frequency) < (PERIODS / 2) * bin);
    const fromEnd = Math.min(frequency, 0.5 - frequency);
    if (isTaken || fromEnd < PERIODS * bin || lines.length === MOST.lines) return;
    const spacing = Math.ceil(Math.min(Math.max(PERIODS / 2 / fromEnd, trace.values.length / MOST.knots), 0.5 / bin));
    const rough = demodulated(rest, frequency, spacing);
    const line = isHarmonic
      ? steadied(rough, HARMONIC_EVIDENCE)
      : steadied(demodulated(rest, tuned(rough, bin), spacing));
    if (!line) return;
    subtractLine(rest.values, 0, line);
    lines.push(line);
  };
  for (const peak of peaks.slice(0, 2 * MOST.lines)) seek(peak * bin, false);
  // Past half the frame rate, a harmonic is folded back.
  for (const order of lines.length ? HARMONICS : [])
    seek(Math.abs(domainOf(1).near(order * lines[0].frequency, 0)), true);
  return lines.sort((a, b) => a.frequency - b.frequency);
}
