/** How the plots that each analysis names are drawn. */
import type { AnalysisKind } from '../../analyses/index.ts';
import { InputError } from '../../errors.ts';
import type { Panel } from '../figure.ts';
import type { AnalysisPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { INFERENCE_PLOTS } from './landscape/inference.ts';
import { inputOf, type Draw, type Inputs, type PlotsOf } from './inputs.ts';
import { FIT_PLOTS } from './measured.ts';

const PLOTS: { [Kind in AnalysisKind]: PlotsOf<Kind> } = { fit: FIT_PLOTS, inference: INFERENCE_PLOTS };

export function analysisPanel(panel: PanelSpec<AnalysisPlot>, inputs: Inputs): Panel {
  const { view } = panel.plot;
  const { analysis, analysed } = inputOf(inputs, panel.plot.analysis, 'analysis');
  const plots = PLOTS[analysis] as Record<string, Draw<AnalysisKind>>;
  if (Object.hasOwn(plots, view)) return plots[view](analysed, panel);
  throw new InputError(`This ${analysis} has no plot "${view}". It has ${Object.keys(plots).join(', ')}.`, 'plot');
}
