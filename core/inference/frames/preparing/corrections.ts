/** What is done to the recorded frames before the filter sees them. Any stretch can be corrected by itself. */
import type { Trace } from '../../../data/index.ts';
import { indexBelow } from '../../../numerics/index.ts';
import { domainOf } from '../../landscape/domain.ts';
import { subtractBaseline, type Baseline } from '../instrument/drift.ts';
import { subtractLine, type Line } from './hum.ts';

export interface Corrections {
  lines: Line[];
  /** A corrected frame is the first of so many recorded ones, or their mean. */
  stride: number;
  averaged: boolean;
  /** In the trace's units and corrected frames. */
  baseline?: Baseline;
}

function thinned({ values, starts, period }: Trace, stride: number, averaged: boolean): Float64Array {
  const domain = domainOf(period);
  return Float64Array.from({ length: Math.ceil(values.length / stride) }, (_, frame) => {
    const first = frame * stride;
    if (!averaged) return values[first];
    const end = Math.min(first + stride, starts[indexBelow(starts, first) + 1] ?? values.length);
    let total = 0;
    for (let i = first; i < end; i++) total += domain.near(values[i], values[first]);
    return total / (end - first);
  });
}

/** The corrected frames from `first` up to `end`, as a trace of their own. */
export function corrected(trace: Trace, corrections: Corrections, first = 0, end = Infinity): Trace {
  const { lines, stride, averaged, baseline } = corrections;
  const origin = first * stride;
  let values = trace.values.subarray(origin, Math.min(trace.values.length, end * stride));
  const inside = trace.starts.map((start) => start - origin).filter((start) => start > 0 && start < values.length);
  if (lines.length || baseline) values = values.slice();
  for (const line of lines) subtractLine(values, origin, line);
  if (stride > 1) values = thinned({ ...trace, values, starts: [0, ...inside] }, stride, averaged);
  if (baseline) subtractBaseline(values, first, baseline);
  const starts = new Set([0, ...inside.map((start) => Math.ceil(start / stride))]);
  starts.delete(values.length);
  return { ...trace, values, starts: [...starts], frameTime: trace.frameTime * stride };
}
