/** The result at a pair of walls, from what was fitted. It takes a pass over the trace, and no fit. */
import { smoothed, smoothingWidth, type Trace } from '../../../data/index.ts';
import { valueOrReason } from '../../../errors.ts';
import { buildModel, type ModelSpec } from '../../../model/index.ts';
import { clamp, indexBelow } from '../../../numerics/index.ts';
import { ExactDistribution } from '../../../theory/index.ts';
import { crossingOf } from '../../landscape/crossing.ts';
import type { Walls } from '../../landscape/landscape.ts';
import { listed } from '../../result/caveats.ts';
import { unbounded, type Estimate } from '../../result/intervals.ts';
import { originOf } from '../../result/origin.ts';
import { profileOf } from '../../result/profile.ts';
import { highestRise, quantitiesOf } from '../../result/quantities.ts';
import { modelOf, siteOf, sitesOf } from '../../result/survey.ts';
import {
  diffusionAgainstLag,
  durationHistogram,
  pathShape,
  showsPathways,
  spreadCheck,
  transitionPathCheck,
  type Records,
} from '../checks/comparisons.ts';
import { adequacyBetween, dwellSurvival } from '../checks/counting.ts';
import { oneDimensional, residualCheck } from '../checks/one-dimensional.ts';
import { Recorded } from '../checks/recorded.ts';
import { replicaOf } from '../checks/replica.ts';
import { summarisePath } from '../filter/path.ts';
import { withoutGlitches } from '../filter/pieces.ts';
import { instrumentFrom } from '../instrument/instrument.ts';
import { LEVEL } from '../levels.ts';
import { corrected } from '../preparing/corrections.ts';
import { scaledWalls } from '../scaling.ts';
import { givenWalls, type InferenceSettings } from '../settings.ts';
import type { Inference, InstrumentRow } from '../types.ts';
import { caveatsAbout } from './caveats.ts';
import { doubtsAbout } from './doubts.ts';
import { effectsOf } from './effects.ts';
import type { Fitted } from './fitted.ts';

/** A crossing of the inferred path must pass from this splitting probability to 1 less it. */
const COMMITTED = 0.05;

function spreadOf(model: ModelSpec): number | null {
  const exact = valueOrReason(() => new ExactDistribution(buildModel(model)));
  return typeof exact === 'string' ? null : exact.sd / exact.mean;
}

function instrumentRows({ rungs, chosen, survey }: Fitted, walls: Walls | undefined): InstrumentRow[] {
  return rungs.map(({ name, terms, logLikelihood, criterion, noise, residuals, landscape }, index) => {
    const site = siteOf(landscape, survey, walls);
    const { diffusion: D, mean } = crossingOf(site, site.walls);
    const barrierHeight = highestRise({ centre: site, nudged: [] }).value;
    const { largest: largestCorrelation, passes } = residuals;
    const found = { D, barrierHeight, mean, noise, largestCorrelation, passes };
    return { name, terms, logLikelihood, criterion, bic: criterion, ...found, chosen: index === chosen };
  });
}

/** D and the instrument's are left open with `everything`, and a formula's with the `shape`. What was given is exact. */
function reported(
  { parameters }: Fitted,
  settings: InferenceSettings,
  open: { shape: boolean; everything: boolean },
): Record<string, Estimate> {
  const entries = Object.entries(parameters).map(([name, estimate]) => {
    const given = name === 'noise' || name === 'response' ? settings[name] : undefined;
    if (typeof given === 'number') return [name, { value: given, low: given, high: given }];
    const isOpen = ['D', 'noise', 'response'].includes(name) ? open.everything : open.shape;
    return [name, isOpen ? unbounded(estimate) : estimate];
  });
  return Object.fromEntries(entries);
}

/** The record and its replica. A noisy pair is also smoothed, over half a crossing, which leaves the crossings in view. */
function recordsOf(
  clean: Trace,
  fitted: Fitted,
  walls: Walls,
  mean: number,
): { raw: Records; quiet?: Records; width: number } {
  const { lines, averaged, baseline, rounding } = fitted.preparation;
  const replica = replicaOf(clean, fitted, lines.length || averaged || baseline ? 0 : rounding);
  const pair = (change: (trace: Trace) => Trace): Records => {
    const [measured, predicted] = [clean, replica].map((trace) => new Recorded(change(trace), walls));
    return { measured, predicted, frameTime: clean.frameTime };
  };
  const raw = pair((trace) => trace);
  if (instrumentFrom(fitted.filter.instrument).noise < fitted.scales.step / 2) return { raw, width: 1 };
  const width = smoothingWidth(clamp(mean / 2, 2, clean.values.length));
  return { raw, quiet: pair((trace) => smoothed(trace, width)), width };
}

export function conclude(recorded: Trace, settings: InferenceSettings, fitted: Fitted): Inference {
  const trace = corrected(recorded, fitted.preparation);
  const { frameTime, lengthUnit, timeUnit } = trace;
  const { survey, scaling, formula } = fitted;
  const { converged, residuals } = fitted.rungs[fitted.chosen];
  const given = givenWalls(settings);
  const sites = sitesOf(survey, given);
  const { walls } = sites[0].centre;
  const { clean, glitches } = withoutGlitches(trace, scaling, fitted.glitches);

  const crossing = crossingOf(sites[0].centre, walls);
  const mean = crossing.mean / frameTime;
  const committed = [COMMITTED, 1 - COMMITTED].map((q) => crossing.x[indexBelow(crossing.splitting, q)]);
  const path = summarisePath(clean, fitted, ...scaledWalls(committed.sort((a, b) => a - b) as Walls, scaling));
  const doubts = doubtsAbout(fitted, walls, mean, path);
  const open = {
    shape: !converged || doubts.length > 0,
    everything: !converged || doubts.some((one) => one.everything),
  };

  const model = formula
    ? { ...formula, ...(given && { from: String(given[0]), to: String(given[1]) }) }
    : { ...modelOf(survey, walls), ...(lengthUnit && { lengthUnit }), ...(timeUnit && { timeUnit }) };
  const { raw: records, quiet, width } = recordsOf(clean, fitted, walls, mean);
  // A lag spans many crossings, and fits many times into the trace and into each segment.
  const longestLag = Math.min(20 * mean, trace.values.length / Math.max(200, 4 * trace.starts.length));
  const splittingAt = (share: number): number => crossing.splitting[Math.floor(share * crossing.x.length)];
  const modelFree = {
    diffusionAgainstLag: diffusionAgainstLag(records, longestLag),
    spread: spreadCheck(records, spreadOf(model)),
    transitionPaths: transitionPathCheck(records, walls, splittingAt),
  };
  const answer = oneDimensional(fitted, doubts[0]?.cause, Object.values(modelFree));
  const found = {
    frames: recorded.values.length,
    segments: recorded.starts.length,
    frameTime: recorded.frameTime,
    from: walls[0],
    to: walls[1],
    exposure: settings.exposure ?? 0,
    parameters: reported(fitted, settings, open),
    ...quantitiesOf(sites, survey, open.shape),
    adequacy: adequacyBetween(records, quiet),
    ...effectsOf(fitted, recorded.frameTime),
    profile: profileOf(sites, survey, clean.values),
    instruments: instrumentRows(fitted, given),
    crossings: path.crossings,
    glitches,
    durations: durationHistogram(records),
    shape: pathShape(records),
    survival: dwellSurvival(quiet ?? records, width),
    checks: { level: LEVEL, residuals: residualCheck(residuals), ...modelFree, oneDimensional: answer },
    verdict: !converged ? 'unconverged' : residuals.passes ? 'agrees' : 'disagrees',
  } as const;
  const warned = listed(caveatsAbout({ ...found, fitted, settings, sites, doubts, pathways: showsPathways(records) }));
  return { ...found, ...warned, model: { ...model, origin: originOf(found.adequacy, warned.caveats) }, fitted };
}
