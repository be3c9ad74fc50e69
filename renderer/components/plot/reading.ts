/** Values on a plot's axes, written to the digits that tell neighbours apart. */
import { plainText, type Axis, type Frame, type Panel, type Range } from '../../../core/figures/index.ts';
import { formatNumber } from '../../../core/format.ts';
import { clamp } from '../../../core/numerics/index.ts';

/** About the number of pixels along an axis. */
const STEPS = 500;

/** The smallest difference worth showing near a value: one frame of a recording, or else about a pixel. */
export function resolutionAt({ frames }: Axis, { min, max, log }: Range, value: number): number {
  return frames?.time ?? (log ? value * Math.log(max / min) : max - min) / STEPS;
}

/** A place that the pointer has picked, without the digits that mean nothing. */
export function roundedOn(axis: Axis, range: Range, value: number): number {
  const step = axis.frames?.time ?? 10 ** Math.floor(Math.log10(resolutionAt(axis, range, value)));
  return Number((Math.round(value / step) * step).toPrecision(13));
}

export function withAxisUnit(text: string, { unit }: Axis): string {
  return unit ? `${text} ${unit}` : text;
}

/** In markup, with the axis's unit. */
export function readingOn(axis: Axis, range: Range, value: number): string {
  const digits = Math.ceil(Math.log10(Math.abs(value) / resolutionAt(axis, range, value))) + 1;
  return withAxisUnit(formatNumber(value, clamp(digits || 0, 4, 13)), axis);
}

/** For those who cannot see the ticks: "t from 0 s to 20 s; x from 650 nm to 690 nm". */
export function describeView(panel: Panel, frame: Frame): string {
  const spans = (['x', 'y'] as const).map((along) => {
    const [min, max] = [frame[along].min, frame[along].max].map((end) => readingOn(panel[along], frame[along], end));
    return plainText(`${panel[along].label} from ${min} to ${max}`);
  });
  return spans.join('; ');
}
