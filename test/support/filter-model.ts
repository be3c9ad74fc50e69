/** A known system on the filter's grid, for trying the kernel without a fit. */
import { freeForm } from '../../core/inference/free-form.ts';
import { piecesOf } from '../../core/inference/pieces.ts';
import { spanOf, unscaled, WHOLE_RANGE } from '../../core/inference/scaling.ts';
import { runInferenceTask } from '../../core/inference/task.ts';

/** `noise` is the standard deviation of what is new in each frame. */
export function problemOf(trace, system, { noise, partials = [], lags = true, exposure = 0, smoothDiffusion = false }) {
  const { scaling, dwelt } = spanOf(trace, 0);
  const { scale, ring } = scaling;
  const landscape = {
    energy: (x) => system.energy(unscaled(scaling, x)),
    diffusion: (x) => system.diffusion(unscaled(scaling, x)) / scale ** 2,
  };
  const pieces = piecesOf(trace, scaling);
  const run = async (task) => runInferenceTask(task);
  return {
    scale,
    problem: { pieces, dwelt, segments: trace.starts.length, ring, exposure, run },
    candidate: {
      ...freeForm({ smoothDiffusion, periodic: ring }, WHOLE_RANGE, landscape),
      instrument: { partials, variance: (noise / scale) ** 2, lags },
      givenTerms: false,
      varianceUnit: landscape.diffusion(0),
      glitchShare: 1e-7,
    },
  };
}
