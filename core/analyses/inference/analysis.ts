/** The landscape and the true durations, from the likelihood of a whole trace. */
import { stretchOf, type Trace } from '../../data/index.ts';
import {
  conclude,
  inferTrace,
  originOf,
  quantitiesAt,
  requireSurveyed,
  runInferenceTask,
} from '../../inference/index.ts';
import type { Inference } from '../../inference/index.ts';
import type { Analysis } from '../analysis.ts';
import { caveatsOf, quantityFacts } from '../landscape/report.ts';
import { methods } from './methods.ts';
import { parameterFacts, report, type InferenceRequest } from './report.ts';

const PLOTS = [
  ...(['energy', 'diffusion', 'durations', 'shape', 'path', 'residuals', 'lag', 'transitions'] as const),
  ...(['dwell', 'drift', 'noise', 'spectrum'] as const),
];

function name({ model, free = ['D'], start, end }: InferenceRequest, source: string): string {
  const stretch = start === undefined && end === undefined ? '' : `, ${start ?? 0} to ${end ?? 'the end'}`;
  return `${model ? free.join(', ') : 'Landscape'} inferred from ${source}${stretch}`;
}

export const INFERENCE: Analysis<Trace, InferenceRequest, Inference, (typeof PLOTS)[number]> = {
  plural: 'inferences',
  run: (trace, settings, host) => inferTrace(stretchOf(trace, settings).trace, settings, host),
  work: runInferenceTask,
  name,
  report,
  methods,
  estimatesAt: (inferred, walls) => [
    ...quantityFacts(quantitiesAt(inferred.result, walls), inferred, true),
    ...parameterFacts(inferred),
  ],
  atWalls(trace, inferred, walls) {
    const { fitted } = inferred.result;
    requireSurveyed(fitted.survey, walls);
    const settings = { ...inferred.settings, from: walls[0], to: walls[1] };
    return { ...inferred, settings, result: conclude(stretchOf(trace, settings).trace, settings, fitted) };
  },
  model({ result }) {
    // A result of the second release has no grade, and only its warnings tell whether it is doubtful.
    const caveats = caveatsOf(result);
    const isDoubtful = !result.caveats && caveats[0]?.gravity === 'grave';
    return isDoubtful ? { ...result.model, origin: originOf(null, caveats) } : result.model;
  },
  plots: PLOTS,
  mainPlots: ['energy', 'diffusion', 'durations', 'shape'],
};
