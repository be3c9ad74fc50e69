/**
 * What inference from a whole trace takes and gives. All of it is plain data that survives JSON: no NaN, no Infinity
 * and no typed array. Lengths and times are in the trace's units, and energies are in kT.
 */
import type { ModelSpec } from '../model/index.ts';
import type { Scaling } from './scaling.ts';
import type { FilterModel } from './tables.ts';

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
}

/** A value with its 95% interval. An end is null where the data set no bound on that side. */
export interface Estimate {
  value: number;
  low: number | null;
  high: number | null;
}

/** U, which is 0 at `from`, and D, with pointwise 95% bands, over the range that the trace visits. */
export interface InferredProfile {
  x: number[];
  energy: number[];
  energyLow: number[];
  energyHigh: number[];
  diffusion: number[];
  diffusionLow: number[];
  diffusionHigh: number[];
  /** −ln P of the recorded values, shifted to lie on `energy` where the trace spends its time; null in an empty bin. */
  naiveEnergy: (number | null)[];
}

/** One rung of the ladder of instrument models. */
export interface InstrumentRow {
  /** Such as "white noise", "lag" and "coloured noise, 2 terms". */
  name: string;
  /** How many earlier frames the instrument remembers. */
  terms: number;
  logLikelihood: number;
  /** The Bayesian information criterion, less that of the best rung. */
  bic: number;
  /** Where D varies, its harmonic mean over a transition path. */
  D: number;
  barrierHeight: number;
  mean: number;
  noise: number;
  /** The residuals' largest autocorrelation, in standard errors. */
  largestCorrelation: number;
  /** Whether the residuals pass the verdict's tests. */
  passes: boolean;
  chosen: boolean;
}

/** Durations from wall to wall, as recorded and as the model predicts them through the instrument. */
export interface DurationHistogram {
  /** Recorded crossings, in both directions. */
  events: number;
  /** The bins' edges, in time: one more than there are bins. */
  edges: number[];
  /** Densities, in inverse time. */
  measured: number[];
  measuredError: number[];
  predicted: number[];
  measuredMean: number;
  predictedMean: number;
}

/** The mean recorded position against the share of a crossing's duration that has passed, from `from` to `to`. */
export interface PathShape {
  share: number[];
  measured: number[];
  measuredError: number[];
  predicted: number[];
}

export interface Check {
  /** null where the trace holds too little for the test. */
  passes: boolean | null;
  /** The finding, as a sentence or two. */
  summary: string;
}

/** A quantity taken from the recorded trace, beside the same quantity of the model seen through the instrument. */
export interface ComparedCurve {
  measured: number[];
  measuredError: number[];
  predicted: number[];
}

export interface InferenceChecks {
  /** The verdict rejects at most this share of traces whose model is right. */
  level: number;
  /** The one-step prediction residuals, on which the verdict rests. */
  residuals: Check & {
    pValue: number;
    /** In frames. Past the first few, each point is the mean over a band of lags that starts here. */
    lags: number[];
    correlation: number[];
    /** Of each point, under a right model. */
    standardError: number[];
    /** The largest |correlation|, in standard errors. */
    largest: number;
  };
  /** The mean square displacement over twice the lag, which is a time. */
  diffusionAgainstLag: Check & ComparedCurve & { lags: number[] };
  /** sd over mean of the recorded durations; null with too few crossings. `model` is that of the true ρ_b. */
  spread: Check & {
    measured: number | null;
    measuredError: number | null;
    predicted: number | null;
    model: number | null;
  };
  /** p(TP|x). `ideal` is 2q(1 − q), which a perfect instrument would record. */
  transitionPaths: Check & ComparedCurve & { x: number[]; ideal: number[] };
  /** Is this one-dimensional diffusion? */
  oneDimensional: { answer: 'consistent' | 'no' | 'cannot tell'; summary: string };
}

/** The chosen fit as the filter needs it, to give the inferred path again. Only core/inference looks inside. */
export interface FittedModel {
  scaling: Scaling;
  filter: FilterModel;
}

export interface Inference {
  frames: number;
  segments: number;
  frameTime: number;
  /** The walls, as given or as proposed. */
  from: number;
  to: number;
  exposure: number;
  /** `D` (if constant), `noise`, `response` (if a lag was chosen) and the formula's free ones. */
  parameters: Record<string, Estimate>;
  /** The highest U between the walls, less U(from). */
  barrierHeight: Estimate;
  /** The true mean duration of a transition path. */
  mean: Estimate;
  profile: InferredProfile;
  instruments: InstrumentRow[];
  /** How often the inferred path crosses the middle 90% of the splitting probability, in either direction. */
  crossings: number;
  /** Frames that the model takes for glitches. */
  glitches: number;
  /** null where the recorded trace or the predicted one has too few crossings. */
  durations: DurationHistogram | null;
  shape: PathShape | null;
  checks: InferenceChecks;
  verdict: 'agrees' | 'disagrees' | 'unconverged';
  warnings: string[];
  /** The result as an ordinary model, from which the true ρ_b follows. */
  model: ModelSpec;
  fitted: FittedModel;
}

/** The mean and standard deviation of the true position at each frame of a range, given the whole trace. */
export interface InferredPath {
  position: Float64Array;
  sd: Float64Array;
}
