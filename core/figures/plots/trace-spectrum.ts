/** A trace's power spectrum, on logarithmic axes. */
import { powerSpectrum, type PowerSpectrum, type Trace } from '../../data/index.ts';
import { InputError } from '../../errors.ts';
import { counted, formatCount } from '../../format.ts';
import { unitSymbol } from '../../model/index.ts';
import { average, extent } from '../../numerics/index.ts';
import type { Panel, Series } from '../figure.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, inverseUnit } from './axes.ts';

/** The longest segment holds at least this many windows side by side, for an error near a quarter at each frequency. */
const FEWEST_WINDOWS = 8;
const WINDOW_FRAMES = { least: 16, most: 2 ** 16 };
/** Removing each window's mean lowers these first frequencies. */
const LOWERED = 2;
const BANDS = 300;
const RATES: Record<string, string> = { s: 'Hz', ms: 'kHz', us: 'MHz', ns: 'GHz', ps: 'THz' };

export function spectrumOf(trace: Trace): PowerSpectrum {
  const { starts, values } = trace;
  const longest = extent(starts.map((first, i) => (starts[i + 1] ?? values.length) - first))[1];
  if (longest < WINDOW_FRAMES.least)
    throw new InputError(`A spectrum needs ${WINDOW_FRAMES.least} frames in a row, and there are ${longest}.`);
  const frames = 2 ** Math.floor(Math.log2(longest / FEWEST_WINDOWS));
  return powerSpectrum(trace, Math.max(WINDOW_FRAMES.least, Math.min(WINDOW_FRAMES.most, frames)));
}

/** Neighbours averaged in bands that are equally wide on a logarithmic axis. */
function inBands(x: number[], y: number[]): Pick<Series, 'x' | 'y'> {
  const ratio = (x[x.length - 1] / x[0]) ** (1 / BANDS);
  const bands: [number, number][] = [];
  x.forEach((frequency, k) => {
    const band = bands.at(-1);
    if (band && frequency < ratio * x[band[0]]) band[1] = k + 1;
    else bands.push([k, k + 1]);
  });
  return { x: bands.map((band) => average(x.slice(...band))), y: bands.map((band) => average(y.slice(...band))) };
}

export function spectrumPanel(
  { frequencies, density, windows }: PowerSpectrum,
  { lengthUnit, timeUnit }: Trace,
  range: PanelSpec['x'],
): Panel {
  // One more on each side carries the line to the frame.
  const isShown = (_: number, k: number): boolean =>
    k >= LOWERED && !(frequencies[k + 1] < (range?.min ?? 0)) && !(frequencies[k - 1] > (range?.max ?? Infinity));
  const x = frequencies.filter(isShown);
  const y = density.filter(isShown);
  const rate = RATES[timeUnit ?? ''] ?? inverseUnit(timeUnit);
  const unit = lengthUnit && rate && `${unitSymbol(lengthUnit)}²/${rate}`;
  const frames = formatCount(2 * (frequencies.length - 1));
  return {
    x: axis('$f$', rate, { scale: 'log' }),
    y: axis('$S(f)$', unit, { scale: 'log' }),
    series: [
      {
        key: 'spectrum',
        kind: 'line',
        label: '',
        colour: 1,
        weight: 0.7,
        ...inBands(x, y),
        unthinned: () => ({ x, y }),
      },
    ],
    notes: [`One-sided, from ${counted(windows, 'window')} of ${frames} frames.`],
  };
}
