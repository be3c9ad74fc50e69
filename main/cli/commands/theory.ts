import { formatNumber, formatPercent } from '../../../core/format.ts';
import { buildModel } from '../../../core/model/model.ts';
import { unitSymbol } from '../../../core/model/units.ts';
import { parseRange } from '../../../core/sweep/grid.ts';
import { APPROXIMATION_KEYS, APPROXIMATIONS } from '../../../core/theory/approximations/index.ts';
import { ESTIMATE_KEYS, ESTIMATES } from '../../../core/theory/estimates.ts';
import { ExactDistribution } from '../../../core/theory/exact.ts';
import { theoryReport, type TheoryReport, type TheoryRequest } from '../../../core/theory/report.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { print, table } from '../print.ts';

type Flags = ModelFlags & Output & Omit<TheoryRequest, 'times'> & { times?: string };

function approximationTable({ accuracy, estimates }: TheoryReport): string {
  const curves = APPROXIMATION_KEYS.map((key) => {
    const found = accuracy[key];
    if ('reason' in found) return [APPROXIMATIONS[key].title, found.reason];
    const span = found.within
      ? `; within 5% for t from ${found.within.map((t) => formatNumber(t, 2)).join(' to ')}`
      : '';
    return [APPROXIMATIONS[key].title, `off by up to ${formatPercent(found.error)} of the peak${span}`];
  });
  const numbers = ESTIMATE_KEYS.map((key) => {
    const found = estimates[key];
    return [
      ESTIMATES[key].title,
      'reason' in found ? found.reason : `${formatNumber(found.value, 5)}, off by ${formatPercent(found.error)}`,
    ];
  });
  return table([...curves, ...numbers]);
}

function readable(report: TheoryReport, unit: string, everyTime: boolean): (string | undefined)[] {
  const { times, profiles, optimalPath: path, momentRatios } = report;
  const rate = unit && `1/${unit}`;
  const shown = [...times.keys()].filter((i) => everyTime || i % 10 === 9);
  return [
    table([
      ['mean', report.mean, unit],
      ['sd', report.sd, unit],
      ['λ₁', report.lambda1, rate],
      ['C₁', report.c1, rate],
      ['first-passage time', report.firstPassage, unit],
    ]),
    table([
      ['n', 'moment', 'λ₁ from the ratio', 'C₁ from the ratio'],
      ...report.moments.map((moment, i) => [i + 1, moment, momentRatios.lambda1[i], momentRatios.c1[i]]),
    ]),
    table([['t', 'density', 'cumulative'], ...shown.map((i) => [times[i], report.density[i], report.cdf[i]])]),
    approximationTable(report),
    profiles && table([['eigenvalues', ...profiles.eigenvalues]]),
    profiles &&
      table([
        ['x', 'U (kT)', 'splitting', 'time to b', 'effective potential'],
        ...profiles.x.map((x, i) => [
          x,
          profiles.energy[i],
          profiles.splitting[i],
          profiles.moments[0][i],
          profiles.effectivePotential?.[i],
        ]),
      ]),
    path &&
      table([
        ['optimal path’s E', path.energy],
        ['time at rest', path.rest],
        ['propagator', path.propagator],
      ]),
    path && table([['t', 'x'], ...path.times.flatMap((t, i) => (i % 16 ? [] : [[t, path.positions[i]]]))]),
  ];
}

export default async function theory(flags: Flags): Promise<void> {
  const spec = await modelFrom(flags);
  const times = flags.times?.split(',').flatMap((part) => parseRange(part, 'A time'));
  const model = buildModel(spec);
  const report = theoryReport(new ExactDistribution(model), { ...flags, times });
  const [from, to] = model.reversed ? [model.b, model.a] : [model.a, model.b];
  const units = { length: spec.lengthUnit ?? null, time: spec.timeUnit ?? null };
  print(flags, { ...report, from, to, units }, () => readable(report, unitSymbol(spec.timeUnit), Boolean(times)));
}
