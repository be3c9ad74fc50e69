/** A sweep's points, one to a row, as CSV and as JSON. A column that no point has is left out. */
import {
  parameterUnit,
  plainText,
  pointWarnings,
  projectedMean,
  quantityUnit,
  type Input,
} from '../../core/figures/index.ts';
import type { Comparison } from '../../core/statistics/index.ts';
import { QUANTITIES, QUANTITY_KEYS, type Quantity, type SweepPoint } from '../../core/sweep/index.ts';
import { comment, numberCell, textCell } from './numbers.ts';

type Cell = number | string | null;

interface Column {
  name: string;
  unit: string | null;
  values: Cell[];
}

function columnsOf({ spec, points }: Input<'sweep'>): Column[] {
  const column = (name: string, unit: string | undefined, of: (point: SweepPoint) => Cell | undefined): Column => ({
    name,
    unit: unit ? plainText(unit) : null,
    values: points.map((point) => of(point) ?? null),
  });
  const time = quantityUnit(QUANTITIES.mean, spec);
  const ofRun = (name: string, unit: string | undefined, of: (run: Comparison) => Cell | undefined): Column =>
    column(name, unit, ({ simulated }) => simulated && of(simulated));
  const columns = [
    ...Object.keys(points[0]?.parameters ?? {}).map((name) =>
      column(name, parameterUnit(name, spec), ({ parameters }) => parameters[name]),
    ),
    ...QUANTITY_KEYS.filter((key) => key !== 'offset').map((key) => {
      const quantity: Quantity = QUANTITIES[key];
      return column(`exact.${key}`, quantityUnit(quantity, spec), ({ exact }) => exact && quantity.exact(exact));
    }),
    column('exact.relativeError', undefined, ({ exact }) => exact?.error),
    column('projection.mean', time, projectedMean),
    ...(['mean', 'meanError', 'sd', 'sdError'] as const).map((key) =>
      ofRun(`simulated.${key}`, time, (run) => run[key]),
    ),
    ofRun('simulated.firstPassage', time, ({ forward }) => forward?.firstPassage.mean),
    ofRun('simulated.firstPassageError', time, ({ forward }) => forward?.firstPassage.error),
    ...(['events', 'pValue', 'verdict'] as const).map((key) => ofRun(`simulated.${key}`, undefined, (run) => run[key])),
    ...(['status', 'reason', 'runId'] as const).map((key) => column(`point.${key}`, undefined, (point) => point[key])),
    column('point.warnings', undefined, (point) => pointWarnings(point).join(' ') || null),
  ];
  return columns.filter(({ values }) => values.some((value) => value !== null));
}

export function sweepCsv(sweep: Input<'sweep'>, provenance: string[]): string {
  const columns = columnsOf(sweep);
  const units = columns.flatMap(({ name, unit }) => (unit ? `${name} in ${unit}` : []));
  const cell = (value: Cell): string => (typeof value === 'string' ? textCell(value) : numberCell(value));
  return [
    ...[...provenance, `Units: ${[...units, 'the model’s own elsewhere'].join('; ')}.`].map(comment),
    columns.map(({ name }) => textCell(name)).join(','),
    ...sweep.points.map((_, i) => columns.map(({ values }) => cell(values[i])).join(',')),
    '',
  ].join('\n');
}

export function sweepJson(sweep: Input<'sweep'>, provenance: string[]): string {
  return `${JSON.stringify({ provenance, columns: columnsOf(sweep) })}\n`;
}
