import { boltzmannInversion } from '../../../core/data/boltzmann.ts';
import { durationsOf, findEvents, reportEvents, type EventReport } from '../../../core/data/events.ts';
import type { MeasuredDurations } from '../../../core/data/to-durations.ts';
import type { Trace } from '../../../core/data/to-trace.ts';
import { fitDurations } from '../../../core/statistics/fit.ts';
import { modelFreeChecks } from '../../../core/statistics/model-free.ts';

function events(trace: Trace, from: number, to: number): { report: EventReport; durations: MeasuredDurations } {
  const found = findEvents(trace, from, to);
  return { report: reportEvents(trace, found), durations: durationsOf(trace, found) };
}

export const ANALYSIS_TASKS = { events, boltzmannInversion, modelFreeChecks, fitDurations };
