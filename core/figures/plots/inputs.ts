/** What plots are built from: the project's items, read out as plain data. */
import type { AnalysisKind, DataOf, FinishedOf, PlotOf } from '../../analyses/index.ts';
import type { MeasuredDurations, Trace } from '../../data/index.ts';
import { InputError } from '../../errors.ts';
import type { ModelSpec } from '../../model/index.ts';
import type { PathSample, RunSettings } from '../../sampling/index.ts';
import type { RunData } from '../../statistics/index.ts';
import type { SweepPoint } from '../../sweep/index.ts';
import type { Panel } from '../figure.ts';
import type { AnalysisPlot, Source } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';

export type Analysed<Kind extends AnalysisKind> = FinishedOf<Kind> & { data: DataOf<Kind> };
export type Draw<Kind extends AnalysisKind> = (analysed: Analysed<Kind>, panel: PanelSpec<AnalysisPlot>) => Panel;
export type PlotsOf<Kind extends AnalysisKind> = Record<PlotOf<Kind>, Draw<Kind>>;

interface Contents {
  model: { spec: ModelSpec };
  run: { spec: ModelSpec; data: RunData; sample: PathSample | null };
  sweep: { spec: ModelSpec; settings: RunSettings | null; points: SweepPoint[] };
  trace: { trace: Trace };
  durations: { durations: MeasuredDurations };
  analysis: { analysis: AnalysisKind; analysed: Analysed<AnalysisKind> };
}

export type Input<Kind extends keyof Contents = keyof Contents> = {
  [K in Kind]: Contents[K] & { kind: K; name: string; provenance: string };
}[Kind];

export type Inputs = Map<number, Input>;

export function inputOf<Kind extends keyof Contents>(inputs: Inputs, source: Source, ...kinds: Kind[]): Input<Kind> {
  const input =
    typeof source === 'number' ? inputs.get(source) : { kind: 'model', name: 'Model', provenance: '', spec: source };
  if (!input || !kinds.includes(input.kind as Kind))
    throw new InputError(`This plot needs an item of another kind: ${kinds.join(' or ')}.`);
  return input as unknown as Input<Kind>;
}
