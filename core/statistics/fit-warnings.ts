/** What a reader of a fit must be told. */
import { counted, formatInterval, formatNumber } from '../format.ts';
import { conversion, unitSymbol, type Model } from '../model/index.ts';
import type { Estimation, Interval } from './fit-search.ts';
import type { Durations, ModelFreeChecks } from './model-free.ts';
import type { Outliers } from './outliers.ts';

export const FEWEST_FRAMES = 10;
const SAME_DISTANCE = 0.01;
const MOST_NAMED = 5;
const USE_INFER = 'A fit to them is biased even if it agrees. Use infer instead.';

export function instrumentWarnings({ noise, smoothing, lengthUnit }: Durations): string[] {
  const size = `${formatNumber(noise, 2)} ${unitSymbol(lengthUnit)}`.trim();
  return [
    noise && `The trace’s noise (about ${size}), or a fast hidden motion, cuts durations short. ${USE_INFER}`,
    smoothing && `The trace is smoothed, as by exposure, a filter or inertia, which lengthens durations. ${USE_INFER}`,
  ].filter((warning) => typeof warning === 'string');
}

function listed(durations: number[]): string {
  const named = durations.slice(0, MOST_NAMED).map((duration) => formatNumber(duration));
  return [...named, ...(durations.length > MOST_NAMED ? ['…'] : [])].join(', ');
}

export function outlierWarning({ short, long }: Outliers, without: Record<string, Interval>): string {
  const found = [
    short.length && `${counted(short.length, 'duration')} too short for the model, as from a glitch (${listed(short)})`,
    long.length && `${counted(long.length, 'outlier')} too long for the model (${listed(long)})`,
  ];
  const values = Object.entries(without).map(([name, interval]) => `${name} = ${formatInterval(interval)}`);
  const them = short.length + long.length > 1 ? 'them' : 'it';
  return `The result is moved by ${found.filter(Boolean).join(' and ')}. Without ${them}: ${values.join(', ')}.`;
}

export function identifiability(free: string[], { intervals, information }: Estimation): string[] {
  const open = free.filter((_, i) => intervals[i].low === null || intervals[i].high === null);
  const warnings = open.map((name) => `The data do not bound ${name} on both sides.`);
  free.forEach((name, i) => {
    free.slice(0, i).forEach((other, j) => {
      const correlation = -information[i][j] / Math.sqrt(information[i][i] * information[j][j]);
      if (Math.abs(correlation) > 0.9999 || (open.includes(name) && open.includes(other))) {
        warnings.unshift(`The data cannot tell ${other} and ${name} apart. Fix one of them.`);
      } else if (Math.abs(correlation) > 0.95) {
        warnings.push(
          `${other} and ${name} trade off (correlation ${formatNumber(correlation, 3)}). The intervals allow for it.`,
        );
      }
    });
  });
  return warnings;
}

export function dataWarnings(
  { variation, symmetry }: ModelFreeChecks,
  excluded: number,
  { dynamics }: Model,
): string[] {
  return [
    variation.exceedsOne && !dynamics && 'sd/mean is above 1, which rules out any one-dimensional diffusion.',
    symmetry?.differs && 'Forward and backward durations differ, which no one-dimensional diffusion allows.',
    excluded > 0 && `${counted(excluded, 'duration')} below the dead time left out.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Durations belong to the walls between which they were measured. */
export function wallWarnings(
  { walls, lengthUnit }: Durations,
  { a, b }: Model,
  modelUnit: string | undefined,
): string[] {
  if (!walls) return [];
  const scale = lengthUnit && modelUnit ? conversion('length', lengthUnit, modelUnit) : 1;
  const measured = scale * Math.abs(walls[1] - walls[0]);
  if (Math.abs((b - a) / measured - 1) < SAME_DISTANCE) return [];
  return [
    `The durations were measured between walls ${formatNumber(measured)} apart, but the model’s are ${formatNumber(b - a)} apart.`,
  ];
}

export function frameWarnings(mean: number, frameTime: number, { dynamics }: Model): string[] {
  const frames = mean / frameTime;
  // A mode of memory relaxes in its own time, times the share of the friction that has none.
  const relaxation = dynamics?.kind === 'memory' ? dynamics.memory[0].time * dynamics.instantShare : Infinity;
  return [
    frames < FEWEST_FRAMES &&
      `A mean event spans only ${formatNumber(frames, 2)} frames, too few to trust the frame correction.`,
    frameTime > relaxation && 'The memory relaxes within a frame, so the frame correction is rough.',
  ].filter((warning) => typeof warning === 'string');
}
