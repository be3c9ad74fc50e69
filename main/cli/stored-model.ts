import { InputError } from '../../core/errors.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import { Project } from '../store/project.ts';
import { itemWith } from '../workbench/kinds/index.ts';

/** The model of an item in a project, named as FILE:ID. */
export function storedModel(reference: string): ModelSpec {
  const [, path, number] = /^(.+):(\d+)$/s.exec(reference) ?? [];
  if (!path)
    throw new InputError(`--model takes a project and an item's number, as in work.rhob:1, not "${reference}".`);
  const project = Project.open(path, 'read');
  try {
    const [{ id }, model] = itemWith(project, Number(number), 'model');
    return model(project, id);
  } finally {
    project.close();
  }
}
