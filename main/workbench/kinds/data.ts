/** Imported numbers: traces and lists of durations. */
import type { MeasuredDurations, Trace } from '../../../core/data/index.ts';
import { DATA_VIEWS } from '../../../core/figures/index.ts';
import { counted } from '../../../core/format.ts';
import type { StoredTrace } from '../../store/datasets.ts';
import { describeDurations, describeTrace, type DurationsView, type TraceView } from '../traces.ts';
import { figureWith, type Kind } from './kind.ts';

const TRACE_TITLES = { values: 'Trace', histogram: 'Histogram', profile: 'Profile', spectrum: 'Spectrum' };

const DATA: Omit<Kind<never>, 'describe' | 'plots'> = {
  listedUnder: 'data',
  copy: ({ datasets }, id, copy) => datasets.add(copy.kind, copy, datasets.get(id)),
  readAll: ({ datasets }, id) => datasets.get(id),
  figure: (_, id) => figureWith({ kind: 'data', data: id, view: 'values' }),
};

export const TRACE: Kind<TraceView> = {
  ...DATA,
  describe: describeTrace,
  plots({ datasets }, data) {
    const { walls } = datasets.description<StoredTrace>(data);
    return DATA_VIEWS.map((view) => [TRACE_TITLES[view], { kind: 'data', data, view, walls }]);
  },
  drawable({ datasets }, id) {
    const trace = datasets.get<Trace>(id);
    return { input: { kind: 'trace', trace }, details: [counted(trace.values.length, 'frame')] };
  },
};

export const DURATIONS: Kind<DurationsView> = {
  ...DATA,
  describe: describeDurations,
  plots: (_, data) => [['Histogram', { kind: 'data', data, view: 'values' }]],
  drawable({ datasets }, id) {
    const durations = datasets.get<MeasuredDurations>(id);
    return { input: { kind: 'durations', durations }, details: [counted(durations.values.length, 'duration')] };
  },
};
