/** A free-form landscape: one spline for U, and one for ln D. */
import type { RealFunction } from '../../model/index.ts';
import { meaningOf, type Blocks } from '../fitting/blocks.ts';
import { withStrength } from '../fitting/smoothing.ts';
import type { Domain } from './domain.ts';
import { landscapeOf, type Candidate, type Family, type Landscape, type Range } from './landscape.ts';
import { SECOND_DIFFERENCE, splineBlock } from './spline.ts';

/** Five or six knots to each of four wells. Third differences leave a parabola unpenalised. */
const ENERGY = { terms: 27, difference: [-1, 3, -3, 1], stride: 5 };
const SMOOTH_DIFFUSION = { terms: 13, difference: SECOND_DIFFERENCE, stride: 0.5 };
/** In kT: the prior lets U vary by about this much over the data's resolution. Finer structure would trade against D. */
const AT_RESOLUTION = 3;

export interface FreeForm {
  smoothDiffusion: boolean;
  domain: Domain;
}

function landscape(blocks: Blocks): Landscape {
  const logDiffusion = meaningOf<RealFunction>(blocks, 'diffusion');
  return { energy: meaningOf(blocks, 'energy'), diffusion: (x) => Math.exp(logDiffusion(x)) };
}

/** The member closest to a landscape. It keeps the `earlier` blocks' strengths, and those that are not its own. */
export function freeForm(form: FreeForm, range: Range, near: Landscape, earlier: Blocks = {}): Candidate {
  const { smoothDiffusion, domain } = form;
  const energy = splineBlock(ENERGY, range, domain, near.energy);
  const knots = (range[1] - range[0]) / domain.runs(ENERGY.terms, 4);
  if (energy.prior) energy.prior.weakest = (resolution) => ((resolution / knots) ** 3 / AT_RESOLUTION) ** 2;
  const shape = smoothDiffusion ? SMOOTH_DIFFUSION : { ...SMOOTH_DIFFUSION, terms: 1 };
  const diffusion = splineBlock(shape, range, domain, (x) => Math.log(near.diffusion(x)));
  let blocks: Blocks = { ...earlier, energy, diffusion };
  for (const name of ['energy', 'diffusion']) blocks = withStrength(blocks, name, earlier[name]?.prior?.strength);
  const family: Family = { range, landscape, over: (other, own) => freeForm(form, other, landscape(own), own) };
  return { family, blocks };
}

/** Any candidate's landscape as a free-form one whose D may vary. */
export function withSmoothDiffusion(candidate: Candidate, domain: Domain): Candidate {
  const { formula: _, ...others } = candidate.blocks;
  return freeForm({ smoothDiffusion: true, domain }, candidate.family.range, landscapeOf(candidate), others);
}
