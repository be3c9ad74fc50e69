/** The result at a pair of walls, from what was fitted. It takes a pass over the trace, and no fit. */
import type { Trace } from '../../../data/index.ts';
import { valueOrReason } from '../../../errors.ts';
import { buildModel, type ModelSpec } from '../../../model/index.ts';
import { indexBelow } from '../../../numerics/index.ts';
import { ExactDistribution } from '../../../theory/index.ts';
import { crossingOf } from '../../landscape/crossing.ts';
import type { Walls } from '../../landscape/landscape.ts';
import { listed } from '../../result/caveats.ts';
import { unbounded, type Estimate } from '../../result/intervals.ts';
import { profileOf } from '../../result/profile.ts';
import { highestRise, quantitiesOf } from '../../result/quantities.ts';
import { modelOf, siteOf, sitesOf } from '../../result/survey.ts';
import {
  diffusionAgainstLag,
  durationHistogram,
  pathShape,
  spreadCheck,
  transitionPathCheck,
} from '../checks/comparisons.ts';
import { oneDimensional, residualCheck } from '../checks/one-dimensional.ts';
import { Recorded } from '../checks/recorded.ts';
import { replicaOf } from '../checks/replica.ts';
import { LEVEL } from '../checks/residuals.ts';
import { summarisePath } from '../filter/path.ts';
import { frameValue } from '../filter/pieces.ts';
import { scaledWalls } from '../scaling.ts';
import { givenWalls, type InferenceSettings } from '../settings.ts';
import type { Inference, InstrumentRow } from '../types.ts';
import { caveatsAbout } from './caveats.ts';
import { doubtsAbout } from './doubts.ts';
import type { Fitted } from './fitted.ts';

/** A crossing of the inferred path must pass from this splitting probability to 1 less it. */
const COMMITTED = 0.05;

/** The trace with each glitch replaced by the frame before it, and how many there were. */
function withoutGlitches(trace: Trace, { scaling, glitches }: Fitted): { clean: Trace; glitches: number } {
  const frames = new Set(glitches);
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

export function conclude(trace: Trace, settings: InferenceSettings, fitted: Fitted): Inference {
  const { frameTime, lengthUnit, timeUnit } = trace;
  const { survey, scaling, formula } = fitted;
  const { converged, residuals } = fitted.rungs[fitted.chosen];
  const given = givenWalls(settings);
  const sites = sitesOf(survey, given);
  const { walls } = sites[0].centre;
  const { clean, glitches } = withoutGlitches(trace, fitted);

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
  const measured = new Recorded(clean, walls);
  const records = { measured, predicted: new Recorded(replicaOf(trace, fitted), walls), frameTime };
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
    frames: trace.values.length,
    segments: trace.starts.length,
    frameTime,
    from: walls[0],
    to: walls[1],
    exposure: settings.exposure ?? 0,
    parameters: reported(fitted, settings, open),
    ...quantitiesOf(sites, open.shape),
    profile: profileOf(sites, survey, clean.values),
    instruments: instrumentRows(fitted, given),
    crossings: path.crossings,
    glitches,
    durations: durationHistogram(records),
    shape: pathShape(records),
    checks: { level: LEVEL, residuals: residualCheck(residuals), ...modelFree, oneDimensional: answer },
    verdict: !converged ? 'unconverged' : residuals.passes ? 'agrees' : 'disagrees',
  } as const;
  return { ...found, ...listed(caveatsAbout({ ...found, fitted, settings, sites, doubts })), model, fitted };
}
