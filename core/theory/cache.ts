import { InputError } from '../errors.ts';
import { buildModel } from '../model/model.ts';
import { dynamicsKind, type ModelSpec } from '../model/spec.ts';
import { ExactDistribution } from './exact.ts';

const KEPT = 12;
const recent = new Map<string, ExactDistribution>();

/** A model's exact distribution. The last few are kept, since plots and batches ask for the same one in turn. */
export function distributionOf(spec: ModelSpec): ExactDistribution {
  if (dynamicsKind(spec) !== 'overdamped') throw new InputError('This needs one overdamped coordinate.');
  const key = JSON.stringify(spec);
  const exact = recent.get(key) ?? new ExactDistribution(buildModel(spec));
  recent.delete(key);
  recent.set(key, exact);
  if (recent.size > KEPT) recent.delete([...recent.keys()][0]);
  return exact;
}
