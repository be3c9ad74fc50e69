import { z } from 'zod';
import { InputError } from '../../../core/errors.ts';
import { LIMITS } from '../../../core/limits.ts';
import { unitNames } from '../../../core/model/index.ts';
import { APPROXIMATION_KEYS } from '../../../core/theory/index.ts';
import {
  calibrationPart,
  displayPart,
  editPart,
  figurePart,
  modelPart,
  textPart,
  wallsPart,
  type EditResult,
  type Part,
} from '../../workbench/edits.ts';
import { deleteItem, describeItem, duplicateItem } from '../../workbench/items.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import * as is from '../schemas/common.ts';
import { figureSpec } from '../schemas/figures.ts';
import { modelSpec } from '../schemas/models.ts';
import { action } from './action.ts';

const notes = z.string().max(100_000);
const display = z.object({
  approximations: z.array(z.enum(APPROXIMATION_KEYS)).optional(),
  order: z.int().min(0).max(LIMITS.reconstructionMoments).optional(),
});
const calibration = z.object({
  frameTime: z.number().min(1e-100, 'the frame time must be above 0').max(1e100, 'the frame time is too large'),
  lengthUnit: z.enum(unitNames('length')).optional(),
  timeUnit: z.enum(unitNames('time')).optional(),
});
const editRequest = z.object({
  id: is.id,
  part: z.enum(['name', 'notes', 'spec', 'walls', 'display', 'calibration']),
  from: z.unknown(),
  to: z.unknown().optional(),
});

function edit(workbench: Workbench, request: z.infer<typeof editRequest>): Promise<EditResult> {
  function apply<Value>(part: Part<Value>, schema: z.ZodType<Value>): Promise<EditResult> {
    const { data, error } = schema.optional().safeParse(request.to);
    if (error) throw new InputError(`${request.part}: ${error.issues[0].message}.`, request.part);
    return editPart(workbench, part, { ...request, to: data });
  }
  switch (request.part) {
    case 'name':
      return apply(textPart('name'), is.name);
    case 'notes':
      return apply(textPart('notes'), notes);
    case 'display':
      return apply(displayPart, display);
    case 'walls':
      return apply(wallsPart, is.walls);
    case 'calibration':
      return apply(calibrationPart, calibration);
    case 'spec': {
      const { kind } = workbench.project.items.get(request.id, 'model', 'figure');
      return kind === 'model' ? apply(modelPart, modelSpec) : apply(figurePart, figureSpec);
    }
  }
}

export const ITEMS_ACTIONS = {
  item: action({ id: is.id }, ({ workbench }, input) => describeItem(workbench, input.id)),
  edit: action(editRequest.shape, ({ workbench }, request) => edit(workbench, request)),
  annotate: action({ id: is.id, name: is.name.optional(), notes: notes.optional() }, ({ workbench }, input) =>
    workbench.project.items.annotate(input.id, input),
  ),
  duplicate: action({ id: is.id }, ({ workbench }, input) => duplicateItem(workbench, input.id)),
  delete: action({ id: is.id }, ({ workbench }, input) => deleteItem(workbench, input.id)),
  restore: action({ id: is.id }, ({ workbench }, input) => workbench.project.items.setDeleted(input.id, false)),
};
