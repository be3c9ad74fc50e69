/** Turns the fitted ladder into the result. */
import type { Trace } from '../data/index.ts';
import { valueOrReason } from '../errors.ts';
import { buildModel, type ModelSpec } from '../model/index.ts';
import { indexBelow } from '../numerics/index.ts';
import { ExactDistribution } from '../theory/index.ts';
import { landscapeOf } from './candidate.ts';
import { oneDimensional, residualCheck } from './checks.ts';
import { diffusionAgainstLag, durationHistogram, pathShape, spreadCheck, transitionPathCheck } from './comparisons.ts';
import { doubtsAbout, type Doubt } from './doubts.ts';
import { Intervals, unbounded } from './intervals.ts';
import { scaledWalls, type Estimates, type Frame } from './estimates.ts';
import type { Ladder } from './ladder.ts';
import { crossingOf } from './landscape.ts';
import { summarisePath } from './path.ts';
import { frameValue } from './pieces.ts';
import { modelOf, profileOf } from './profile.ts';
import { Recorded } from './recorded.ts';
import { replicaOf } from './replica.ts';
import { LEVEL } from './residuals.ts';
import type { Scaling } from './scaling.ts';
import { filterModelOf } from './stage.ts';
import type { Estimate, Inference, InferenceSettings, InstrumentRow } from './types.ts';
import type { Interval } from './uncertainty.ts';
import { warningsAbout } from './warnings.ts';

/** A crossing of the inferred path must pass from this splitting probability to 1 less it. */
const COMMITTED = 0.05;

/** The trace with each glitch replaced by the frame before it, and how many there were. */
function withoutGlitches(trace: Trace, scaling: Scaling, found: number[]): { clean: Trace; glitches: number } {
  const frames = new Set(found);
  trace.values.forEach((value, frame) => Number.isNaN(frameValue(scaling, value)) && frames.add(frame));
  if (!frames.size) return { clean: trace, glitches: 0 };
  const values = trace.values.slice();
  const firstGood = values.find((_, frame) => !frames.has(frame)) ?? scaling.centre;
  for (const frame of Float64Array.from(frames).sort()) values[frame] = values[frame - 1] ?? firstGood;
  return { clean: { ...trace, values }, glitches: frames.size };
}

function spreadOf(model: ModelSpec): number | null {
  const exact = valueOrReason(() => new ExactDistribution(buildModel(model)));
  return typeof exact === 'string' ? null : exact.sd / exact.mean;
}

function instrumentRows({ rungs, chosen }: Ladder, intervals: Intervals, { scale }: Scaling): InstrumentRow[] {
  const least = Math.min(...rungs.map(({ bic }) => bic));
  return rungs.map((rung) => {
    const { name, fit, bic, residuals } = rung;
    const { D, barrierHeight, mean, parameters } = intervals.of(rung);
    return {
      name,
      terms: fit.candidate.instrument.partials.length,
      logLikelihood: fit.logLikelihood - fit.evaluation.frames * Math.log(scale),
      bic: bic - least,
      D: D.value,
      barrierHeight: barrierHeight.value,
      mean: mean.value,
      noise: parameters.noise.value,
      largestCorrelation: residuals.largest,
      passes: residuals.passes,
      chosen: rung === chosen,
    };
  });
}

function reported(
  { chosen }: Ladder,
  intervals: Intervals,
  doubts: Doubt[],
  { model, diffusionShape, noise, response }: InferenceSettings,
): Pick<Inference, 'parameters' | 'barrierHeight' | 'mean'> {
  const { converged } = chosen.fit;
  const shapeOpen = !converged || doubts.length > 0;
  const allOpen = !converged || doubts.some(({ everything }) => everything);
  const estimate = (open: boolean, quantity: (estimates: Estimates) => Interval | undefined): Estimate =>
    open ? unbounded(intervals.estimate(quantity)) : intervals.estimate(quantity);
  const parameters: Record<string, Estimate> = {};
  if (!model && diffusionShape !== 'smooth') parameters.D = estimate(allOpen, ({ D }) => D);
  for (const name of Object.keys(intervals.of(chosen).parameters)) {
    const open = ['D', 'noise', 'response'].includes(name) ? allOpen : shapeOpen;
    parameters[name] = estimate(open, (own) => own.parameters[name]);
  }
  if (typeof noise === 'number') parameters.noise = { value: noise, low: noise, high: noise };
  if (typeof response === 'number' && response > 0)
    parameters.response = { value: response, low: response, high: response };
  return {
    parameters,
    barrierHeight: estimate(shapeOpen, (own) => own.barrierHeight),
    mean: estimate(shapeOpen, (own) => own.mean),
  };
}

export function resultOf(trace: Trace, settings: InferenceSettings, ladder: Ladder, frame: Frame): Inference {
  const { chosen } = ladder;
  const { scaling, frameTime, walls, formula } = frame;
  const { fit } = chosen;
  const intervals = new Intervals(ladder, frame, typeof settings.response === 'number');
  const fitted = { scaling, filter: filterModelOf(fit.stage, fit.candidate) };
  const { clean, glitches } = withoutGlitches(trace, scaling, [...ladder.glitches, ...chosen.residuals.glitches]);

  const ends = scaledWalls(walls, scaling);
  const crossing = crossingOf(landscapeOf(fit.candidate), ...ends);
  const committed = [COMMITTED, 1 - COMMITTED].map((q) => crossing.x[indexBelow(crossing.splitting, q)]);
  const path = summarisePath(clean, fitted, Math.min(...committed), Math.max(...committed));
  const doubts = doubtsAbout(fit, ends, crossing, path);

  const model = modelOf(trace, fit, frame, settings.diffusionShape === 'smooth');
  const records = {
    measured: new Recorded(clean, walls),
    predicted: new Recorded(replicaOf(trace, fitted), walls),
    frameTime,
  };
  const longestLag = Math.min(20 * crossing.mean, trace.values.length / Math.max(200, 4 * trace.starts.length));
  const splittingAt = (share: number): number => crossing.splitting[Math.floor(share * crossing.x.length)];
  const modelFree = {
    diffusionAgainstLag: diffusionAgainstLag(records, longestLag),
    spread: spreadCheck(records, spreadOf(model)),
    transitionPaths: transitionPathCheck(records, walls, splittingAt),
  };
  const answer = oneDimensional({ ladder, doubts, isFormula: Boolean(formula), others: Object.values(modelFree) });
  const { crossings } = path;
  return {
    frames: trace.values.length,
    segments: trace.starts.length,
    frameTime,
    from: walls[0],
    to: walls[1],
    exposure: settings.exposure ?? 0,
    ...reported(ladder, intervals, doubts, settings),
    profile: profileOf(clean, fit, intervals, frame),
    instruments: instrumentRows(ladder, intervals, scaling),
    crossings,
    glitches,
    durations: durationHistogram(records),
    shape: pathShape(records),
    checks: { level: LEVEL, residuals: residualCheck(chosen.residuals), ...modelFree, oneDimensional: answer },
    verdict: !fit.converged ? 'unconverged' : chosen.residuals.passes ? 'agrees' : 'disagrees',
    warnings: warningsAbout({ trace, settings, frame, ladder, intervals, doubts, crossings, glitches }),
    model,
    fitted,
  };
}
