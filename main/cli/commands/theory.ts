import { formatNumber, formatPercent } from '../../../core/format.ts';
import { committorGrid, ModelSystem } from '../../../core/dynamics/index.ts';
import { unitSymbol, type DynamicsKind } from '../../../core/model/index.ts';
import { parseRange } from '../../../core/sweep/index.ts';
import {
  APPROXIMATIONS,
  approximationsFor,
  curveReport,
  ESTIMATE_KEYS,
  ESTIMATES,
  theoryReport,
  type CurveReport,
  type TheoryReport,
  type TheoryRequest,
} from '../../../core/theory/index.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { note, print, table, type Cell } from '../print.ts';

type Flags = ModelFlags & Output & Omit<TheoryRequest, 'times'> & { times?: string };

function approximationRows({ accuracy }: CurveReport, kind: DynamicsKind): Cell[][] {
  return approximationsFor(kind).map((key) => {
    const found = accuracy[key];
    if ('reason' in found) return [APPROXIMATIONS[key].title, found.reason];
    const span = found.within
      ? `; within 5% for t from ${found.within.map((t) => formatNumber(t, 2)).join(' to ')}`
      : '';
    return [APPROXIMATIONS[key].title, `off by up to ${formatPercent(found.error)} of the peak${span}`];
  });
}

function estimateRows({ estimates }: TheoryReport): Cell[][] {
  return ESTIMATE_KEYS.map((key) => {
    const found = estimates[key];
    return [
      ESTIMATES[key].title,
      'reason' in found ? found.reason : `${formatNumber(found.value, 5)}, off by ${formatPercent(found.error)}`,
    ];
  });
}

function headlineRows({ mean, sd, lambda1 }: CurveReport, unit: string): Cell[][] {
  return [
    ['mean', mean, unit],
    ['sd', sd, unit],
    ['λ₁', lambda1, unit && `1/${unit}`],
  ];
}

function curveTables({ moments, momentRatios, times, density, cdf }: CurveReport, everyTime: boolean): string[] {
  const shown = [...times.keys()].filter((i) => everyTime || i % 10 === 9);
  return [
    table([
      ['n', 'moment', 'λ₁ from the ratio', 'C₁ from the ratio'],
      ...moments.map((moment, i) => [i + 1, moment, momentRatios.lambda1[i], momentRatios.c1[i]]),
    ]),
    table([['t', 'density', 'cumulative'], ...shown.map((i) => [times[i], density[i], cdf[i]])]),
  ];
}

function readable(report: TheoryReport, unit: string, everyTime: boolean): (string | undefined)[] {
  const { profiles, optimalPath: path } = report;
  return [
    table([
      ...headlineRows(report, unit),
      ['C₁', report.c1, unit && `1/${unit}`],
      ['first-passage time', report.firstPassage, unit],
    ]),
    ...curveTables(report, everyTime),
    table([...approximationRows(report, 'overdamped'), ...estimateRows(report)]),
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
  const request = { ...flags, times };
  const system = new ModelSystem(spec);
  const exact = system.requireExact();
  const { a, b, reversed } = system.model;
  const unit = unitSymbol(spec.timeUnit);
  const { error } = exact;
  const { warnings } = system;
  const common = {
    from: reversed ? b : a,
    to: reversed ? a : b,
    units: { length: spec.lengthUnit ?? null, time: spec.timeUnit ?? null },
    projection: system.isProjected ? { mean: system.projection.mean } : undefined,
    warnings,
  };
  note(warnings);
  if (system.kind === 'overdamped') {
    const report = theoryReport(system.projection, request);
    return print(flags, { ...report, ...common }, () => readable(report, unit, Boolean(times)));
  }

  if (flags.pathDuration !== undefined) system.requireOverdamped('The optimal path');
  const report = curveReport(system.projection, exact, request);
  const committor = flags.positions === undefined ? undefined : committorGrid(system, flags.positions);
  print(flags, { ...report, ...common, relativeError: error, committor }, () => [
    table([
      ...headlineRows(report, unit),
      ['estimated relative error', formatNumber(error, 1)],
      ['mean of the one-dimensional projection', system.projection.mean, unit],
    ]),
    ...curveTables(report, Boolean(times)),
    table(approximationRows(report, system.kind)),
    committor &&
      table([['committor: x \\ y', ...committor.y], ...committor.x.map((x, i) => [x, ...committor.values[i]])]),
  ]);
}
