/** Imported numbers: traces and lists of durations. */
import type { MeasuredDurations, Trace } from '../../../core/data/index.ts';
import { counted } from '../../../core/format.ts';
import { describeDurations, describeTrace, type DurationsView, type TraceView } from '../traces.ts';
import { figureWith, type Kind } from './kind.ts';

const DATA: Omit<Kind<never>, 'describe'> = {
  listedUnder: 'data',
  copy: ({ datasets }, id, copy) => datasets.add(copy.kind, copy, datasets.get(id)),
  readAll: ({ datasets }, id) => datasets.get(id),
  figure: (_, id) => figureWith({ kind: 'data', data: id, view: 'values' }),
};

export const TRACE: Kind<TraceView> = {
  ...DATA,
  describe: describeTrace,
  drawable({ datasets }, id) {
    const trace = datasets.get<Trace>(id);
    return { input: { kind: 'trace', trace }, details: [counted(trace.values.length, 'frame')] };
  },
};

export const DURATIONS: Kind<DurationsView> = {
  ...DATA,
  describe: describeDurations,
  drawable({ datasets }, id) {
    const durations = datasets.get<MeasuredDurations>(id);
    return { input: { kind: 'durations', durations }, details: [counted(durations.values.length, 'duration')] };
  },
};
