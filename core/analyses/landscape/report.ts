/** The report on a landscape with its uncertainty, whatever the evidence: the answer, how far to trust it, and what next. */
import type { Cure } from '../../errors.ts';
import { formatInterval, formatNumber, formatPercent } from '../../format.ts';
import { QUANTITIES, TOLERANCE, type Caveat, type Directed, type Estimate, type Grade } from '../../inference/index.ts';
import type { LandscapeResult, Quantities, Quantity } from '../../inference/index.ts';
import { unitSymbol } from '../../model/index.ts';
import type { DataUnits, Report, ReportFact, ReportSection, Trust } from '../analysis.ts';
import { estimateText, headed, withUnit } from '../wording.ts';

/** A result of the second release has only `barrierHeight` and `mean` of the quantities, no adequacy, and no caveats. */
export type StoredLandscape = Partial<LandscapeResult> &
  Pick<LandscapeResult, 'barrierHeight' | 'mean' | 'warnings' | 'verdict'>;

const GRADES: Record<Grade, string> = {
  good: `The model predicts the counted durations and dwell times, within ${formatPercent(TOLERANCE.met)} or their errors.`,
  rough: `The model misses something that was counted, by less than a factor of ${TOLERANCE.poor}.`,
  poor: `The model misses something that was counted, by more than a factor of ${TOLERANCE.poor}.`,
  unknown: 'Too few crossings were counted to hold the model against them.',
};

export function caveatsOf({ caveats, warnings, verdict, mean }: StoredLandscape): Caveat[] {
  const isDoubtful = verdict !== 'agrees' || (mean.low === null && mean.high === null);
  return (
    caveats ?? warnings.map((text, i) => ({ kind: 'stored', gravity: isDoubtful && !i ? 'grave' : 'caution', text }))
  );
}

/** The rows of the table of quantities that lead, or the others. */
export function quantityFacts(found: Partial<Quantities>, { timeUnit }: DataUnits, leading: boolean): ReportFact[] {
  const units = { energy: 'kT', time: timeUnit, rate: timeUnit && `${unitSymbol(timeUnit)}⁻¹` };
  return Object.entries<Quantity>(QUANTITIES).flatMap(
    ([key, { label, about, dimension, directed, leads }]): ReportFact[] => {
      const value = found[key as keyof typeof QUANTITIES];
      // Without the barrier from the well, the rise from the wall must stand in.
      const standsIn = key === 'barrierHeight' && found.barrier === undefined;
      if (value === undefined || Boolean(leads || standsIn) !== leading) return [];
      if (value === null) return [[label, 'none between these walls', about]];
      const text = (estimate: Estimate): string => withUnit(estimateText(estimate), units[dimension]);
      if (!directed) return [[label, text(value as Estimate), about]];
      const { forward, backward } = value as Directed;
      return [
        [label, text(forward), about],
        [`${label}, back`, text(backward), 'The same, from the second wall to the first'],
      ];
    },
  );
}

function trustIn(result: StoredLandscape): Trust {
  const grade = result.adequacy?.grade ?? 'unknown';
  const caveats = caveatsOf(result);
  const [first] = caveats.filter(({ gravity }) => gravity !== 'note');
  const usual: Cure =
    grade === 'unknown' && result.adequacy
      ? { action: 'Record for longer' }
      : { action: 'Quote it, with the methods paragraph of the report' };
  const cure = caveats.find(({ gravity, cure: own }) => gravity !== 'note' && own)?.cure;
  const quotable = first?.gravity !== 'grave' && grade !== 'poor';
  return {
    grade,
    meaning: result.adequacy ? GRADES[grade] : 'Nothing was counted to hold the model against.',
    quotable,
    reason: first?.text,
    next: cure ?? (quotable && result.adequacy ? usual : undefined),
    others: caveats.filter((caveat) => caveat !== first),
  };
}

function counts({ adequacy }: StoredLandscape, { timeUnit }: DataUnits): ReportSection[] {
  if (!adequacy?.rows.length) return [];
  const rows = adequacy.rows.map(({ name, dimension, counted, predicted, ratio, met }) => [
    headed(name, dimension && timeUnit),
    formatNumber(counted, 3),
    formatNumber(predicted, 3),
    formatInterval(ratio),
    met ? 'met' : 'not met',
  ]);
  return [
    {
      title: 'Predicted against counted',
      table: { head: ['Quantity', 'Counted', 'Predicted', 'Ratio', 'Outcome'], rows },
      text: 'Counted on the record, and predicted by the model as seen through the same instrument. Neither is the true value.',
    },
  ];
}

function wells({ states }: StoredLandscape, { lengthUnit, timeUnit }: DataUnits): ReportSection[] {
  if (!states) return [];
  const rows = states.map(({ position, population, lifetime }, i) => [
    String(i + 1),
    formatNumber(position, 4),
    lifetime ? estimateText(population) : '1',
    lifetime ? estimateText(lifetime) : '–',
  ]);
  return [
    {
      title: 'States',
      table: { head: ['Well', headed('Position', lengthUnit), 'Population', headed('Lifetime', timeUnit)], rows },
      text: 'A lifetime runs from first reaching the bottom of a well to first reaching another’s.',
    },
  ];
}

/** An analysis adds the `parameters` that belong to the answer, its strict test's `pValue`, and `sections` of its own. */
export function landscapeReport(
  result: StoredLandscape,
  units: DataUnits,
  own: { parameters: ReportFact[]; pValue: number; sections: ReportSection[] },
): Report {
  const others = quantityFacts(result, units, false);
  return {
    estimates: [...quantityFacts(result, units, true), ...own.parameters],
    intervals: 'In brackets, 95% intervals.',
    trust: trustIn(result),
    verdict: result.verdict,
    pValue: own.pValue,
    warnings: result.warnings,
    sections: [
      ...wells(result, units),
      ...counts(result, units),
      ...(others.length ? [{ title: 'Rates', facts: others }] : []),
      ...own.sections,
    ],
  };
}
