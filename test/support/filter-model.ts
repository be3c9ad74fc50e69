/** A known system on the filter's grid, for trying the kernel without a fit. */
import { fixed, withBlocks } from '../../core/inference/fitting/blocks.ts';
import { piecesOf } from '../../core/inference/frames/filter/pieces.ts';
import { runInferenceTask } from '../../core/inference/frames/filter/task.ts';
import { colour, fittedNoise } from '../../core/inference/frames/instrument/parts.ts';
import { spanOf, WHOLE_RANGE } from '../../core/inference/frames/scaling.ts';
import { scaledDomain } from '../../core/inference/landscape/domain.ts';
import { freeForm } from '../../core/inference/landscape/free-form.ts';
import { unscaled } from '../../core/inference/landscape/units.ts';

export function framesOf(trace, { scaling, dwelt }, more = {}) {
  const run = async (task) => runInferenceTask(task);
  const domain = scaledDomain(scaling.ring);
  const pieces = piecesOf(trace, scaling);
  return { name: 'a test', pieces, dwelt, segments: trace.starts.length, domain, exposure: 0, run, ...more };
}

/** `noise` is the standard deviation of what is new in each frame. */
export function problemOf(trace, system, instrument) {
  const { noise, partials = [], lags = true, exposure = 0, smoothDiffusion = false, glitchShare = 1e-7 } = instrument;
  const span = spanOf(trace, 0);
  const { scaling } = span;
  const { scale } = scaling;
  const landscape = {
    energy: (x) => system.energy(unscaled(scaling, x)),
    diffusion: (x) => system.diffusion(unscaled(scaling, x)) / scale ** 2,
  };
  const frames = framesOf(trace, span, { exposure });
  const candidate = withBlocks(freeForm({ smoothDiffusion, domain: frames.domain }, WHOLE_RANGE, landscape), {
    noise: fittedNoise((noise / scale) ** 2, Math.sqrt(2 * landscape.diffusion(0))),
    colour: colour(partials, lags),
    'glitches of a test': fixed(glitchShare),
  });
  return { span, scale, frames, candidate };
}
