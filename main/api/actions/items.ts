import { z } from 'zod';
import { deleteItem, describeItem, duplicateItem } from '../../workbench/items.ts';
import * as is from '../schemas/common.ts';
import { action } from './action.ts';

export const ITEMS_ACTIONS = {
  item: action({ id: is.id }, ({ workbench }, input) => describeItem(workbench, input.id)),
  annotate: action(
    { id: is.id, name: is.name.optional(), notes: z.string().max(100_000).optional() },
    ({ workbench }, input) => workbench.project.items.annotate(input.id, input),
  ),
  duplicate: action({ id: is.id }, ({ workbench }, input) => duplicateItem(workbench, input.id)),
  delete: action({ id: is.id }, ({ workbench }, input) => deleteItem(workbench, input.id)),
  restore: action({ id: is.id }, ({ workbench }, input) => workbench.project.items.setDeleted(input.id, false)),
};
