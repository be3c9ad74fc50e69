import { z } from 'zod';
import { checkSpec, type ModelSpec } from '../../../core/model/index.ts';

/** core/ declares a model's fields, and refuses a wrong one by name. */
export const modelSpec = z.custom<ModelSpec>((spec) => {
  checkSpec(spec);
  return true;
});
