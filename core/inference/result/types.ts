/**
 * A landscape with its uncertainty, whatever the evidence behind it. All of it is plain data that survives JSON: no
 * NaN, no Infinity and no typed array. Lengths and times are in the data's units, and energies are in kT.
 */
import type { ModelSpec } from '../../model/index.ts';
import type { Adequacy } from './adequacy.ts';
import type { Caveat } from './caveats.ts';
import type { Estimate } from './intervals.ts';
import type { InferredProfile } from './profile.ts';
import type { Quantities } from './quantities.ts';
import type { Survey } from './survey.ts';

export interface LandscapeResult extends Quantities {
  /** The walls, as given or as proposed. */
  from: number;
  to: number;
  /** `D` (if constant), a formula's free ones, and the instrument's. */
  parameters: Record<string, Estimate>;
  profile: InferredProfile;
  /** The strict test. */
  verdict: 'agrees' | 'disagrees' | 'unconverged';
  /** How much a misfit matters; null where nothing can be counted. */
  adequacy: Adequacy | null;
  caveats: Caveat[];
  /** The caveats, each as a sentence or two. */
  warnings: string[];
  /** The result as an ordinary model, from which the true ρ_b follows. */
  model: ModelSpec;
  /** All that does not depend on the walls. */
  fitted: { survey: Survey };
}
