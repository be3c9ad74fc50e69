/** All that the fits found and that does not depend on the walls, as plain data. Any walls' result follows from it. */
import { wallPosition, withValues, type ModelSpec } from '../../../model/index.ts';
import { meaningOf } from '../../fitting/blocks.ts';
import { byCurvature, byScatter } from '../../fitting/uncertainty.ts';
import { formulaValues, isDiffusionFactor, type Formula } from '../../landscape/formula.ts';
import { landscapeOf, type Candidate, type Range, type Walls } from '../../landscape/landscape.ts';
import { unscaled, unscaledLandscape } from '../../landscape/units.ts';
import { estimateOf, mapInterval, mapVersions, plain, positive } from '../../result/intervals.ts';
import type { Estimate, Measure, Version } from '../../result/intervals.ts';
import { surveyOf, tableOf, type Site, type Survey, type Table } from '../../result/survey.ts';
import { proposedWalls } from '../../result/wells.ts';
import type { Residuals } from '../checks/residuals.ts';
import { scalesOf, type Scales } from '../filter/grid.ts';
import type { Follower } from '../filter/path.ts';
import { MOST_TERMS } from '../instrument/instrument.ts';
import { instrumentOf } from '../instrument/parts.ts';
import type { Groundwork } from '../groundwork.ts';
import type { Baseline } from '../instrument/drift.ts';
import type { Preparation } from '../preparing/prepare.ts';
import { driftName, type Frames } from '../score.ts';
import { scaled, type Scaling } from '../scaling.ts';
import type { Rung, Selection } from '../selection.ts';
import { givenWalls, type InferenceSettings } from '../settings.ts';

export interface RungRecord {
  name: string;
  terms: number;
  logLikelihood: number;
  criterion: number;
  noise: number;
  converged: boolean;
  /** Whether the data do not rule it out beside the chosen one. */
  rival: boolean;
  residuals: Omit<Residuals, 'glitches'>;
  landscape: Table;
}

export interface Fitted extends Follower {
  /** With the fitted baseline. The scaling, the filter and the glitches are of the frames that it gives. */
  preparation: Preparation;
  /** Whether the drift is much slower than the dwell times. */
  slowDrift: boolean;
  ruledOut: Groundwork['ruledOut'];
  survey: Survey;
  rungs: RungRecord[];
  /** Indices of the rungs. */
  chosen: number;
  best: number;
  parameters: Record<string, Estimate>;
  /** With its fitted values. */
  formula?: ModelSpec;
  /** Of the scaled landscape. */
  scales: Scales;
  /** Whether the noise's variance is below zero by two intervals, and by more than the grid could make it. */
  oversmooth: boolean;
  glitches: number[];
  restarts: number;
}

export interface Circumstances {
  settings: InferenceSettings;
  preparation: Preparation;
  whole: Frames;
  scaling: Scaling;
  /** Of the frames that are fitted. */
  frameTime: number;
  formula?: Formula;
}

/** A rung whose criterion is within this of the best has odds of at least 1 in 20. */
const PLAUSIBLE = 2 * Math.log(20);
/** In frames. A shorter lag delays the signal by under 0.001 frames. */
const LEAST_RESPONSE = 1 / Math.log(1000);

function termsOf({ fit }: Rung): number {
  return instrumentOf(fit.candidate).memory.length;
}

function rivalsOf({ rungs, chosen }: Selection, { filterMemory }: Preparation): Rung[] {
  // If the top rung wins, the ladder may not have levelled off, and its last step shows how much that could matter.
  const lastStep = (rung: Rung): boolean => termsOf(chosen) === MOST_TERMS && termsOf(rung) === MOST_TERMS - 1;
  // Thinning leaves a filter's noise correlated by a few percent, which moves D before it can win a rung.
  const leftOver = (rung: Rung): boolean => filterMemory > 1 && termsOf(chosen) === 0 && termsOf(rung) === 1;
  const isPlausible = (rung: Rung): boolean => rung.criterion < chosen.criterion + PLAUSIBLE;
  return rungs.filter(
    (rung) => rung !== chosen && rung.fit.converged && [isPlausible, lastStep, leftOver].some((is) => is(rung)),
  );
}

function parametersOf(versions: Version<Candidate>[], circumstances: Circumstances): Record<string, Estimate> {
  const { settings, scaling, frameTime, formula } = circumstances;
  const measures: Record<string, Measure<Candidate>> = {};
  if (!formula && settings.diffusionShape !== 'smooth')
    measures.D = positive((candidate) => (landscapeOf(candidate).diffusion(0) * scaling.scale ** 2) / frameTime);
  const variance = plain((candidate: Candidate) => instrumentOf(candidate).noiseVariance);
  measures.noise = (version) =>
    mapInterval(variance(version), (value) => scaling.scale * Math.sqrt(Math.max(0, value)));
  for (const name of formula?.free ?? []) {
    const kind = formula && isDiffusionFactor(formula.spec, name) ? positive : plain;
    measures[name] = kind(({ blocks }: Candidate) => formulaValues(blocks)[name]);
  }
  const parameters = Object.fromEntries(
    Object.entries(measures).map(([name, one]) => [name, estimateOf(versions, one)]),
  );
  const lagging = versions.filter(({ centre }) => instrumentOf(centre).response > LEAST_RESPONSE);
  if (lagging[0] === versions[0])
    parameters.response = estimateOf(
      lagging,
      positive((one) => frameTime * instrumentOf(one).response),
    );
  return parameters;
}

export function fittedOf(selection: Selection, circumstances: Circumstances): Fitted {
  const { rungs, chosen, best, sharper } = selection;
  const { settings, scaling, frameTime, formula } = circumstances;
  const { candidate, total } = chosen.fit;
  const rivals = typeof settings.response === 'number' ? [] : rivalsOf(selection, circumstances.preparation);
  const versions: Version<Candidate>[] = [chosen, ...rivals].flatMap(({ fit, residuals }) =>
    residuals.independent ? [byCurvature(fit)] : [byCurvature(fit), byScatter(fit)],
  );
  if (sharper) versions.push({ ...byCurvature(sharper), probe: true });

  const specOf = ({ blocks }: Candidate): ModelSpec | undefined =>
    formula && withValues(formula.spec, formulaValues(blocks));
  const ownWalls = (spec?: ModelSpec): Walls | undefined =>
    spec && [wallPosition(spec, 'from'), wallPosition(spec, 'to')];
  const period = scaling.ring ? scaling.period : undefined;
  const spread = total.visited.map((end) => unscaled(scaling, end)) as Range;
  const [unwalled] = mapVersions(versions.slice(0, 1), (one) =>
    unscaledLandscape(landscapeOf(one), { ...scaling, frameTime }),
  );
  const walls =
    ownWalls(specOf(candidate)) ?? givenWalls(settings) ?? proposedWalls(unwalled, { visited: spread, period });
  // A periodic coordinate is given in the same turn as the walls.
  const middle = (walls[0] + walls[1]) / 2;
  const units = { centre: middle - scaling.scale * scaled(scaling, middle), scale: scaling.scale, frameTime };
  const visited = total.visited.map((end) => (period ? middle + period * end : unscaled(units, end))) as Range;
  const overhang = walls.map((wall) => wall + (wall - middle) / 50);
  const range: Range = period ? visited : [Math.min(visited[0], ...overhang), Math.max(visited[1], ...overhang)];
  const ground = { range, visited, ...(period ? { period } : {}) };
  const siteOf = (one: Candidate): Site => ({
    ...unscaledLandscape(landscapeOf(one), units),
    walls: ownWalls(specOf(one)) ?? walls,
  });

  const scales = scalesOf(landscapeOf(candidate), candidate.family.range);
  const variance = plain((one: Candidate) => instrumentOf(one).noiseVariance)(versions[0]);
  const drift = meaningOf<Baseline | undefined>(candidate.blocks, driftName(circumstances.whole));
  const baseline = drift && { ...drift, values: drift.values.map((value) => value * scaling.scale) };
  return {
    preparation: { ...circumstances.preparation, ...(baseline && { baseline }) },
    slowDrift: selection.drift?.isSlow ?? true,
    ruledOut: selection.ruledOut,
    scaling,
    filter: total.scores[0].filterFor(candidate),
    survey: surveyOf(mapVersions(versions, siteOf), ground),
    rungs: rungs.map((rung) => {
      const { glitches: _, ...residuals } = rung.residuals;
      return {
        name: rung === rungs[0] && settings.noise === 0 ? 'no noise' : rung.name,
        terms: termsOf(rung),
        logLikelihood: rung.fit.logLikelihood - rung.fit.total.observations * Math.log(scaling.scale),
        criterion: rung.criterion - Math.min(...rungs.map(({ criterion }) => criterion)),
        noise: instrumentOf(rung.fit.candidate).noise * scaling.scale,
        converged: rung.fit.converged,
        rival: rivals.includes(rung),
        residuals,
        landscape: tableOf(siteOf(rung.fit.candidate), ground),
      };
    }),
    chosen: rungs.indexOf(chosen),
    best: rungs.indexOf(best),
    parameters: parametersOf(versions, circumstances),
    ...(formula ? { formula: specOf(candidate) } : {}),
    scales,
    oversmooth: 2 * variance.high - variance.value < -(scales.step ** 2) / 100,
    glitches: [...selection.glitches, ...chosen.residuals.glitches],
    restarts: total.scores[0].restarts,
  };
}
