/** A result's quantities at other walls. Nothing is fitted or counted again. */
import { InputError } from '../../errors.ts';
import { plainNumber } from '../../format.ts';
import type { Walls } from '../landscape/landscape.ts';
import { quantitiesOf, type Quantities } from './quantities.ts';
import { sitesOf, type Survey } from './survey.ts';
import type { LandscapeResult } from './types.ts';

export function requireSurveyed(survey: Survey | undefined, walls: Walls): asserts survey {
  if (!survey)
    throw new InputError('This result was stored without what other walls need.', 'from', { action: 'Infer again' });
  const { range, period } = survey;
  if (walls[0] === walls[1]) throw new InputError('The walls are equal. Move them apart.', 'to');
  if (period && Math.abs(walls[1] - walls[0]) >= period)
    throw new InputError('The walls must be less than one period apart.', 'to');
  const outside = walls.findIndex((wall) => !period && !(wall >= range[0] && wall <= range[1]));
  if (outside < 0) return;
  const span = range.map((end) => plainNumber(end, 5)).join(' to ');
  const problem = `The wall at ${plainNumber(walls[outside])} is outside the inferred landscape, which spans ${span}.`;
  throw new InputError(problem, outside ? 'to' : 'from');
}

export function quantitiesAt({ fitted: { survey }, mean }: LandscapeResult, walls: Walls): Quantities {
  requireSurveyed(survey, walls);
  const { visited, period } = survey;
  const unvisited = !period && walls.some((wall) => wall < visited[0] || wall > visited[1]);
  return quantitiesOf(sitesOf(survey, walls), survey, unvisited || (mean.low === null && mean.high === null));
}
