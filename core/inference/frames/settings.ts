/** What inference is asked to do, checked before any work. */
import type { Trace } from '../../data/index.ts';
import { InputError } from '../../errors.ts';
import { counted, formatCount, plainNumber } from '../../format.ts';
import { requireCount, requirePositive } from '../../limits.ts';
import { buildModel, dynamicsKind, requireVariable, withValues, type ModelSpec } from '../../model/index.ts';
import type { Formula } from '../landscape/formula.ts';
import type { Walls } from '../landscape/landscape.ts';
import { HEAD } from './filter/pieces.ts';

export interface InferenceSettings {
  /** The walls. Without them, the formula's are used, or else the minima beside the main barrier. */
  from?: number;
  to?: number;
  /** Of a free-form model; constant unless told. */
  diffusionShape?: 'constant' | 'smooth';
  /** A formula in place of the free-form U. Its parameters that have no value must be free. */
  model?: ModelSpec;
  /** The formula's free names, with D among them if it is to be fitted; D alone unless told. */
  free?: string[];
  /** The standard deviation of the recorded signal about the (lagged) true one; fitted unless told. */
  noise?: number | 'fit';
  /** The time constant with which the signal lags. 0 means white noise and no lag; the data choose unless told. */
  response?: number | 'fit';
  /** The share of a frame, 0 to 1, over which the signal is averaged; 0 unless told. */
  exposure?: number;
  /** A slow baseline, and narrow lines in the spectrum. The data choose unless told; with no noise, there are none. */
  drift?: 'fit' | 0;
  hum?: 'fit' | 0;
  /** Whether the noise depends on the position; the data choose unless told. */
  noiseShape?: 'constant' | 'smooth';
  /** Fit every Nth frame, or the mean of each N. The spectrum chooses a stride unless told. */
  stride?: number;
  average?: number;
}

/** A noise of 0 says that the frames are the true positions. */
export function hasInstrument({ noise }: InferenceSettings): boolean {
  return noise !== 0;
}

const INFERENCE_LIMITS = {
  /** Not counting the head of each segment. */
  fewestFrames: 200,
  freeParameters: 8,
  /** In frames. */
  longestResponse: 500,
} as const;

/** `stride` is the one by which the trace was thinned. */
export function requireFrames({ values, starts }: Trace, stride = 1): void {
  const lengths = starts.map((start, i) => (starts[i + 1] ?? values.length) - start);
  const usable = lengths.reduce((frames, length) => frames + Math.max(0, length - HEAD), 0);
  if (usable >= INFERENCE_LIMITS.fewestFrames) return;
  const needed = `Inference needs ${INFERENCE_LIMITS.fewestFrames} frames, besides the first ${HEAD} of each segment`;
  if (stride === 1) throw new InputError(`${needed}; this trace has ${counted(usable, 'such frame')}.`, 'column');
  throw new InputError(`${needed}; one frame in ${formatCount(stride)} leaves ${formatCount(usable)}.`, 'stride', {
    action: 'Give a shorter stride',
    setting: 'stride',
  });
}

function checkTrace(trace: Trace): void {
  const { values, frameTime, period } = trace;
  requirePositive(frameTime, 'The frame time', 'frameTime');
  if (period !== undefined) requirePositive(period, 'The period', 'period');
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`Frame ${formatCount(bad + 1)} of the trace is not a finite number.`, 'column');
  requireFrames(trace);
}

function checkEffects({ drift, hum, noiseShape, stride, average, noise }: InferenceSettings, trace: Trace): void {
  for (const [field, value] of Object.entries({ drift, hum })) {
    if (value !== undefined && value !== 'fit' && value !== 0)
      throw new InputError(`The ${field} is "fit" or 0, not ${value}.`, field);
  }
  if (noiseShape !== undefined && noiseShape !== 'constant' && noiseShape !== 'smooth')
    throw new InputError(`The shape of the noise is "constant" or "smooth", not "${noiseShape}".`, 'noiseShape');
  if (noiseShape === 'smooth' && noise === 0)
    throw new InputError('A noise of 0 has no shape.', 'noiseShape', { action: 'Leave out one of the two' });
  if (stride !== undefined && average !== undefined)
    throw new InputError('Frames are either picked or averaged.', 'average', { action: 'Leave out one of the two' });
  if (stride !== undefined) requireCount(stride, 1, trace.values.length, 'The stride', 'stride');
  if (average !== undefined)
    requireCount(average, 1, trace.values.length, 'The number of frames to average', 'average');
}

function checkInstrument({ noise = 'fit', response = 'fit', exposure = 0 }: InferenceSettings, trace: Trace): void {
  if (noise !== 'fit' && !(noise >= 0 && noise < Infinity)) {
    throw new InputError(`The noise must be 0 or more, or "fit", not ${noise}.`, 'noise');
  }
  if (response !== 'fit' && !(response >= 0)) {
    throw new InputError(`The response time must be 0 or more, or "fit", not ${response}.`, 'response');
  }
  if (response !== 'fit' && response > INFERENCE_LIMITS.longestResponse * trace.frameTime) {
    const frames = `${plainNumber(response / trace.frameTime, 3)} frames, past the limit of ${INFERENCE_LIMITS.longestResponse}`;
    throw new InputError(`The response time is ${frames}.`, 'response', {
      action: 'Give it in the trace’s unit of time',
    });
  }
  if (!(exposure >= 0 && exposure <= 1)) {
    throw new InputError(`The exposure is a share of a frame, from 0 to 1, not ${exposure}.`, 'exposure');
  }
}

function checkWalls({ from, to, model }: InferenceSettings, { period }: Trace): void {
  for (const [field, wall] of Object.entries({ from, to })) {
    if (wall !== undefined && !Number.isFinite(wall)) {
      throw new InputError(`The wall "${field}" is not a finite number.`, field);
    }
  }
  if (!model && (from === undefined) !== (to === undefined)) {
    const cure = { action: 'Give both walls, or neither to have them proposed' };
    throw new InputError('Only one wall is given.', from === undefined ? 'from' : 'to', cure);
  }
  if (from === undefined || to === undefined) return;
  if (from === to) throw new InputError(`The walls are equal, both at ${plainNumber(from)}. Move them apart.`, 'to');
  if (period && Math.abs(to - from) >= period)
    throw new InputError('The walls must be less than one period apart.', 'to');
}

export function checkSettings(trace: Trace, settings: InferenceSettings): void {
  const { diffusionShape = 'constant', model, free } = settings;
  checkTrace(trace);
  checkInstrument(settings, trace);
  checkEffects(settings, trace);
  checkWalls(settings, trace);
  if (diffusionShape !== 'constant' && diffusionShape !== 'smooth') {
    throw new InputError(`The shape of D is "constant" or "smooth", not "${diffusionShape}".`, 'diffusionShape');
  }
  if (model && diffusionShape === 'smooth') {
    const cure = { action: 'Leave out the formula, or write D as a formula of x too' };
    throw new InputError('A smooth D goes with a free-form potential only.', 'diffusionShape', cure);
  }
  if (!model && free?.some((name) => name !== 'D')) {
    throw new InputError('A free-form potential has no parameters to name.', 'free', {
      action: 'Give a formula',
      setting: 'potential',
    });
  }
}

/** Refuses a formula that lacks a value before any fitting. The free parameters are given arbitrary ones. */
function requireComplete({ spec, free }: Formula): void {
  const trial = Object.fromEntries(free.map((name, i) => [name, 1 + i / Math.PI]));
  try {
    buildModel(withValues(spec, { ...trial, ...spec.parameters }));
  } catch (error) {
    if (!free.length || !(error instanceof InputError) || error.cure) throw error;
  }
}

/** The formula to fit, with the settings' walls and the trace's units. */
export function formulaOf(trace: Trace, settings: InferenceSettings): Formula | undefined {
  const { model, from, to } = settings;
  if (!model) return undefined;
  if (dynamicsKind(model) !== 'overdamped') {
    throw new InputError(
      'Inference fits one overdamped coordinate, with no second coordinate, memory or inertia.',
      'model',
    );
  }
  const spec = { ...model, from: String(from ?? model.from), to: String(to ?? model.to) };
  for (const field of ['lengthUnit', 'timeUnit'] as const) {
    if (model[field] && trace[field] && model[field] !== trace[field]) {
      const cure = { action: 'Write the model in the trace’s units', setting: field, value: trace[field] };
      throw new InputError(`The model is in ${model[field]}, but the trace is in ${trace[field]}.`, field, cure);
    }
    if (trace[field]) spec[field] = trace[field];
  }
  const free = [...new Set(settings.free ?? ['D'])];
  if (free.length > INFERENCE_LIMITS.freeParameters) {
    throw new InputError(`At most ${INFERENCE_LIMITS.freeParameters} parameters can be free.`, 'free');
  }
  for (const name of free) {
    requireVariable(spec, name, 'free');
    const isOwn = name in withValues(spec, { [name]: 1 }).parameters;
    if (isOwn && (name === 'noise' || name === 'response')) {
      throw new InputError(`The name "${name}" is the instrument’s. Rename the parameter.`, 'free');
    }
  }
  requireComplete({ spec, free });
  return { spec, free };
}

export function givenWalls({ from, to }: InferenceSettings): Walls | undefined {
  return from === undefined || to === undefined ? undefined : [from, to];
}
