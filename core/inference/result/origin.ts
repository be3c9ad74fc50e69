/** What a model that is made from a result takes along. */
import type { ModelSpec } from '../../model/index.ts';
import type { Adequacy } from './adequacy.ts';
import type { Caveat } from './caveats.ts';

/** A result can be quoted if its grade is good and no caveat is grave. */
export function originOf(adequacy: Adequacy | null, caveats: Caveat[]): NonNullable<ModelSpec['origin']> {
  const grade = adequacy?.grade ?? 'unknown';
  return {
    grade,
    doubtful: grade !== 'good' || caveats.some(({ gravity }) => gravity === 'grave'),
    caveats: caveats.filter(({ gravity }) => gravity !== 'note').map(({ text }) => text),
  };
}
