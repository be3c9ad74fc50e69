/** What the instrument was found to do: its drift, its noise against the position, and its hum and filter. */
import { stretchOf } from '../../../data/index.ts';
import { extent } from '../../../numerics/index.ts';
import type { Guide, Panel } from '../../figure.ts';
import type { AnalysisPlot } from '../../plot.ts';
import type { PanelSpec } from '../../spec.ts';
import { axis } from '../axes.ts';
import type { Analysed } from '../inputs.ts';
import { keptFor } from '../kept.ts';
import { spectrumOf, spectrumPanel } from '../trace-spectrum.ts';
import { walls } from './profiles.ts';

type Inferred = Analysed<'inference'>;

export function driftPanel({ result, settings: { start = 0 }, lengthUnit, timeUnit }: Inferred): Panel {
  const { times, values } = result.drift ?? { times: [0, result.frames * result.frameTime], values: [0, 0] };
  const x = times.map((time) => start + time);
  return {
    x: axis('$t$', timeUnit, { min: x[0], max: x.at(-1) }),
    y: axis('Baseline', lengthUnit),
    series: [{ key: 'drift', kind: 'line', label: '', name: 'Baseline', colour: 1, x, y: values }],
    guides: [{ axis: 'y', at: 0 }],
    notes: [
      result.drift ? 'The baseline that was fitted with the landscape. Its mean is zero.' : 'No drift was fitted.',
    ],
  };
}

export function noisePanel({ result, lengthUnit }: Inferred): Panel {
  const { noiseProfile, profile, parameters } = result;
  const { x, sd } = noiseProfile ?? { x: profile.x, sd: profile.x.map(() => parameters.noise.value) };
  return {
    x: axis('$x$', lengthUnit),
    y: axis('Noise sd', lengthUnit, { min: 0, max: 1.3 * extent(sd)[1] || undefined }),
    series: [{ key: 'noise', kind: 'line', label: '', name: 'Noise', colour: 1, x, y: sd }],
    guides: walls('x', result),
    notes: [
      noiseProfile
        ? 'It is best known in the wells, where x spends its time.'
        : 'The noise was taken as the same at every position.',
    ],
  };
}

export function linesPanel({ data, settings, result }: Inferred, { x }: PanelSpec<AnalysisPlot>): Panel {
  const { lines = [], stride = 1 } = result;
  const spectrum = keptFor(data.values, 'inferred spectrum', [settings.start, settings.end, data.frameTime], () =>
    spectrumOf(stretchOf(data, settings).trace),
  );
  const guides = lines.map(({ frequency }, i): Guide => ({ axis: 'x', at: frequency, label: i ? undefined : 'hum' }));
  if (stride > 1) guides.push({ axis: 'x', at: 1 / (2 * stride * data.frameTime), label: 'kept' });
  const notes = [
    lines.length ? 'The marked lines were taken out.' : 'No hum was taken out.',
    stride > 1
      ? `One frame in ${stride} was kept, which holds the frequencies up to the mark.`
      : 'Every frame was fitted.',
  ];
  return { ...spectrumPanel(spectrum, data, x), guides, notes };
}
