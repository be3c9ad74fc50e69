/** What inference from a whole trace gives, besides what every landscape's result has. */
import type { LandscapeResult } from '../result/types.ts';
import type { Fitted } from './findings/fitted.ts';

/** One rung of the ladder of instrument models. */
export interface InstrumentRow {
  /** Such as "white noise", "lag" and "coloured noise, 2 terms". */
  name: string;
  /** How many earlier frames the instrument remembers. */
  terms: number;
  logLikelihood: number;
  /** What the rungs are compared by, less the best one's. `bic` is another name for it. */
  criterion: number;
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

/** The chance that a dwell outlasts t, on the record and on the model seen through the instrument. */
export interface DwellSurvival {
  /** Both were first smoothed over this many of the fitted frames. */
  smoothing: number;
  forward: ComparedCurve & { t: number[] };
  backward: ComparedCurve & { t: number[] };
}

/** What the instrument was found to do, besides its rung. */
export interface InstrumentEffects {
  /** The baseline that was taken out, against the time from the first frame used. */
  drift: { times: number[]; values: number[] } | null;
  /** Hum that was taken out, in cycles for each unit of time. */
  lines: { frequency: number; amplitude: number }[];
  /** One frame was fitted for so many recorded ones: the first of them, or if `averaged` their mean. */
  stride: number;
  averaged: boolean;
  /** The noise's standard deviation, where it depends on the position. */
  noiseProfile: { x: number[]; sd: number[] } | null;
  /** The shares of three normal curves in the noise, each twice as wide as the one before. */
  tails: number[] | null;
  /** The step to which the values are rounded, where that matters. */
  rounding: number | null;
}

export interface Inference extends LandscapeResult, InstrumentEffects {
  frames: number;
  segments: number;
  frameTime: number;
  exposure: number;
  instruments: InstrumentRow[];
  /** How often the inferred path crosses the middle 90% of the splitting probability, in either direction. */
  crossings: number;
  /** Frames that the model takes for glitches. */
  glitches: number;
  /** null where the recorded trace or the predicted one has too few crossings. */
  durations: DurationHistogram | null;
  shape: PathShape | null;
  survival: DwellSurvival | null;
  checks: InferenceChecks;
  fitted: Fitted;
}
