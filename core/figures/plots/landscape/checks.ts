/** Is this one-dimensional diffusion? The recorded trace, beside the inferred model seen through the instrument. */
import { diffusionUnitOf } from '../../../analyses/index.ts';
import type { ComparedCurve } from '../../../inference/index.ts';
import type { Panel, Series } from '../../figure.ts';
import type { Analysed } from '../inputs.ts';
import { axis, nthStyle } from '../axes.ts';

export function comparedSeries(x: number[], { measured, measuredError, predicted }: ComparedCurve): Series[] {
  return [
    { key: 'predicted', kind: 'line', label: 'Predicted raw', colour: 0, dash: 'dashed', x, y: predicted },
    { key: 'measured', kind: 'points', label: 'Raw', colour: 2, x, y: measured, error: measuredError },
  ];
}

export function residualsPanel({ result }: Analysed<'inference'>): Panel {
  const { lags, correlation, standardError } = result.checks.residuals;
  const inErrors = correlation.map((value, index) => value / standardError[index]);
  const reach = Math.max(5, 1.2 * result.checks.residuals.largest);
  const y = lags.map(() => -2);
  return {
    x: axis('Lag', 'frames', { scale: 'log' }),
    y: axis('Autocorrelation $/σ$', undefined, { min: -reach, max: reach }),
    series: [
      { key: 'residuals', kind: 'points', label: '', colour: 2, x: lags, y: inErrors },
      { key: 'band', kind: 'band', label: '$±2σ$', colour: 0, x: lags, y, upper: lags.map(() => 2) },
    ],
    guides: [{ axis: 'y', at: 0 }],
    notes: ['Each frame’s distance from its prediction. Under a right model these are uncorrelated at every lag.'],
  };
}

export function lagPanel(inferred: Analysed<'inference'>): Panel {
  const check = inferred.result.checks.diffusionAgainstLag;
  return {
    x: axis('Lag $τ$', inferred.timeUnit, { scale: 'log' }),
    y: axis('$⟨Δx^2⟩/2τ$', diffusionUnitOf(inferred), { min: 0 }),
    series: comparedSeries(check.lags, check),
    notes: ['Noise and the wells make this fall with the lag. Only a departure from the prediction shows memory.'],
  };
}

export function transitionsPanel({ result, lengthUnit }: Analysed<'inference'>): Panel {
  const check = result.checks.transitionPaths;
  return {
    x: axis('$x$', lengthUnit),
    y: axis('$p(\\mathrm{TP}|x)$', undefined, { min: 0, max: Math.max(0.75, ...check.measured) }),
    series: [
      { key: 'ideal', kind: 'line', label: '$2q(1 − q)$', colour: 1, x: check.x, y: check.ideal },
      ...comparedSeries(check.x, check),
    ],
    notes: ['The chance that a frame is on a crossing. A perfect instrument would record 2q(1 − q).'],
  };
}

export function dwellPanel({ result: { survival, stride }, timeUnit }: Analysed<'inference'>): Panel {
  const axes = {
    x: axis('Dwell time', timeUnit, { min: 0 }),
    y: axis('Survival', undefined, { scale: 'log', min: 0.005, max: 1.2 }),
  };
  if (!survival) return { ...axes, series: [], notes: ['No dwell times were counted.'] };
  const series = (['forward', 'backward'] as const).flatMap((way, i): Series[] => {
    const { t: x, measured, measuredError, predicted } = survival[way];
    const { colour, marker } = nthStyle(i);
    const name = i ? 'Back' : 'Forward';
    return [
      { key: way, kind: 'points', label: name, colour, marker, x, y: measured, error: measuredError },
      { key: `${way}-predicted`, kind: 'line', label: i ? '' : 'Predicted', colour, dash: 'dashed', x, y: predicted },
    ];
  });
  const smoothing =
    survival.smoothing > 1 ? ` Record and model were both smoothed over ${survival.smoothing * stride} frames.` : '';
  return {
    ...axes,
    series,
    notes: [`The share of dwells that last longer than this: counted, and predicted by the dashed lines.${smoothing}`],
  };
}
