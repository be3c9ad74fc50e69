/** Numbers with their units, as reports give them. */
import type { Noise } from '../data/index.ts';
import { formatInterval, formatNumber, formatWithError } from '../format.ts';
import { conversion, unitSymbol } from '../model/index.ts';
import type { Interval, ModelFreeChecks } from '../statistics/index.ts';
import type { DataUnits, ReportFact } from './analysis.ts';

export function withUnit(text: string, unit: string | undefined): string {
  return unit ? `${text} ${unitSymbol(unit)}` : text;
}

/** The heading of a column. */
export function headed(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unitSymbol(unit)})` : label;
}

/** In hertz where the unit of time is known. */
export function frequencyText(frequency: number, timeUnit: string | undefined): string {
  if (!timeUnit) return `${formatNumber(frequency, 4)} cycles a unit of time`;
  return `${formatNumber(frequency / conversion('time', timeUnit, 's'), 4)} Hz`;
}

/** An interval that is open says so in words. */
export function estimateText(estimate: Interval): string {
  const { value, low, high } = estimate;
  if (low !== null && high !== null) return formatInterval(estimate);
  if (low !== null) return `${formatNumber(value, 3)} (${formatNumber(low, 3)} or more)`;
  if (high !== null) return `${formatNumber(value, 3)} (${formatNumber(high, 3)} or less)`;
  return `${formatNumber(value, 2)} (unbounded)`;
}

export function diffusionUnitOf({ lengthUnit, timeUnit }: DataUnits): string | undefined {
  return lengthUnit && timeUnit && `${unitSymbol(lengthUnit)}²/${unitSymbol(timeUnit)}`;
}

export function checkFacts({ variation, symmetry }: ModelFreeChecks): ReportFact[] {
  const spread: ReportFact = [
    'sd / mean',
    formatWithError(variation.value, variation.error) + (variation.exceedsOne ? ', above 1' : ''),
    'Above 1, no one-dimensional diffusion can give these durations',
  ];
  if (!symmetry) return [spread];
  return [
    spread,
    [
      'Same both ways',
      `${symmetry.differs ? 'no' : 'yes'}, p = ${formatNumber(symmetry.pValue, 2)}`,
      'Forward and backward durations must share one distribution',
    ],
  ];
}

export function noiseFacts({ sd, coloured, smoothing }: Noise, lengthUnit: string | undefined): ReportFact[] {
  const size = withUnit(formatNumber(sd, 2), lengthUnit);
  const seen = coloured ? `${size} or more, coloured` : `about ${size}`;
  const noise: ReportFact = ['Noise', sd ? seen : 'none seen', 'From how far each step undoes the one before'];
  return smoothing ? [noise, ['Smoothed', 'yes', 'Each step tends to carry on the one before']] : [noise];
}
