/** Each kind of plot, made into a panel. */
import type { Panel } from '../figure.ts';
import { analysisPanel } from './analyses.ts';
import { distributionPanel } from './distribution.ts';
import { inputOf, type Inputs } from './inputs.ts';
import { durationsPanel } from './measured.ts';
import { modelPanel } from './model.ts';
import { pathsPanel } from './paths.ts';
import { sweepPanel } from './sweep.ts';
import { recordingPanel } from './trace.ts';
import type { PanelSpec } from '../spec.ts';

export function plainPanel(panel: PanelSpec, inputs: Inputs): Panel {
  const { plot } = panel;
  switch (plot.kind) {
    case 'model':
      return modelPanel({ ...panel, plot }, inputs);
    case 'distribution':
      return distributionPanel({ ...panel, plot }, inputs);
    case 'paths':
      return pathsPanel({ ...panel, plot }, inputs);
    case 'sweep':
      return sweepPanel({ ...panel, plot }, inputs);
    case 'analysis':
      return analysisPanel({ ...panel, plot }, inputs);
    case 'fit': {
      const view = plot.cumulative ? 'cumulative' : 'density';
      return analysisPanel({ ...panel, plot: { kind: 'analysis', analysis: plot.fit, view, bins: plot.bins } }, inputs);
    }
    case 'data': {
      const input = inputOf(inputs, plot.data, 'trace', 'durations');
      return input.kind === 'trace'
        ? recordingPanel(input.trace, { ...panel, plot })
        : durationsPanel(input.durations, panel);
    }
  }
}
