import type { Trace } from '../data/index.ts';
import { InputError } from '../errors.ts';
import { counted, formatCount } from '../format.ts';
import { inferTrace, type Inference as WholeInference, type InferenceSettings } from '../inference/index.ts';
import { LIMITS } from '../limits.ts';
import { isListOf, isText } from '../model/index.ts';
import { specOf, type Model } from './model.ts';
import { requireKeys, requireNumbers, reworded } from './refusals.ts';

const FORMULA_KEYS = ['potential', 'parameters', 'diffusion', 'energyUnit', 'temperature'] as const;
const NUMERIC_KEYS = ['from', 'to', 'frameTime', 'period', 'exposure', 'stride', 'average'];
const OTHER_KEYS = ['diffusionShape', 'free', 'noise', 'response', 'drift', 'hum', 'noiseShape'];

export interface InferenceOptions extends Omit<InferenceSettings, 'model'>, Pick<Model, (typeof FORMULA_KEYS)[number]> {
  /** Without it, times are counted in frames. */
  frameTime?: number;
  /** Of a coordinate that wraps. */
  period?: number;
}

export type Inference = Omit<WholeInference, 'model' | 'fitted'>;

/** NaN is a lost frame, and ends a segment. */
function segmentsOf(recorded: ArrayLike<number>): Pick<Trace, 'values' | 'starts'> {
  if (typeof recorded !== 'object' || typeof recorded?.length !== 'number')
    throw new InputError('The trace must be an array of numbers.', 'values');
  if (recorded.length > LIMITS.frames)
    throw new InputError(`The trace has more than the limit of ${formatCount(LIMITS.frames)} frames.`, 'values');
  const values = new Float64Array(recorded.length);
  const starts: number[] = [];
  let frames = 0;
  for (let i = 0; i < recorded.length; i++) {
    if (Number.isNaN(recorded[i])) continue;
    if (!Number.isFinite(recorded[i]))
      throw new InputError(
        `Frame ${i} is ${String(recorded[i])}. It must be a number, or NaN if it was lost.`,
        'values',
      );
    if (frames === 0 || Number.isNaN(recorded[i - 1])) starts.push(frames);
    values[frames++] = recorded[i];
  }
  return { values: values.subarray(0, frames), starts };
}

function settingsOf(options: InferenceOptions): InferenceSettings {
  const { from, to, diffusionShape, free, noise, response, exposure } = options;
  const { drift, hum, noiseShape, stride, average } = options;
  for (const [key, value] of Object.entries({ noise, response })) {
    if (value !== undefined && value !== 'fit' && typeof value !== 'number')
      throw new InputError(`${key} must be a number, or "fit".`, key);
  }
  if (free !== undefined && !isListOf(isText)(free))
    throw new InputError('free must be a list of names, such as ["D", "H"].', 'free');
  const formula = Object.fromEntries(FORMULA_KEYS.map((key) => [key, options[key]]));
  const hasFormula = Object.values(formula).some((value) => value !== undefined);
  const model = hasFormula ? specOf({ ...formula, from, to }) : undefined;
  return { from, to, diffusionShape, model, free, noise, response, exposure, drift, hum, noiseShape, stride, average };
}

async function run(recorded: ArrayLike<number>, options: InferenceOptions): Promise<Inference> {
  requireKeys(options, [...NUMERIC_KEYS, ...OTHER_KEYS, ...FORMULA_KEYS], 'The options');
  requireNumbers(options, NUMERIC_KEYS);
  const trace = { ...segmentsOf(recorded), frameTime: options.frameTime ?? 1, period: options.period };
  const { model, fitted, ...result } = await inferTrace(trace, settingsOf(options));
  const lost = recorded.length - trace.values.length;
  const notes = {
    'lost-frames': lost && `${counted(lost, 'lost frame')} left out. No step is fitted across a gap.`,
    'no-frame-time': options.frameTime === undefined && 'Times are counted in frames, since frameTime is not given.',
  };
  for (const [kind, text] of Object.entries(notes)) {
    if (!text) continue;
    result.caveats.push({ kind, gravity: 'note', text });
    result.warnings.push(text);
  }
  return result;
}

/** The true landscape and durations behind a recorded trace, as `rhob infer` gives them. Runs on the calling thread. */
export async function infer(values: ArrayLike<number>, options: InferenceOptions = {}): Promise<Inference> {
  try {
    return await run(values, options);
  } catch (error) {
    throw reworded(error);
  }
}
