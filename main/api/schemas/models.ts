import { z } from 'zod';
import { checkSpec } from '../../../core/model/check-spec.ts';
import type { ModelSpec } from '../../../core/model/spec.ts';

/** core/ declares a model's fields, and refuses a wrong one by name. */
export const modelSpec = z.custom<ModelSpec>((spec) => {
  checkSpec(spec);
  return true;
});
