/** Edits that cannot overwrite one another: each names the value that it replaces. */
import { calibrationOf, type Calibration } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import type { FigureSpec } from '../../core/figures/index.ts';
import { canonicalJson } from '../../core/json.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import type { StoredTrace } from '../store/datasets.ts';
import type { Project } from '../store/project.ts';
import { displayOf, type Display } from './display.ts';
import type { EditedTrace } from './traces.ts';
import type { Workbench } from './workbench.ts';

/** A part of an item that is edited as a whole. */
export interface Part<Value> {
  read(project: Project, id: number): Value;
  /** Throws an InputError for a value that must not be stored. */
  check?(workbench: Workbench, id: number, value: Value): Promise<unknown>;
  write(project: Project, id: number, value: Value): void;
}

export interface EditResult {
  /** False if the part was not what the edit started from. Nothing is written then. */
  accepted: boolean;
  stored: unknown;
}

export function textPart(key: 'name' | 'notes'): Part<string> {
  return {
    read: ({ items }, id) => items.get(id)[key],
    write: ({ items }, id, text) => items.annotate(id, { [key]: text }),
  };
}

export const figurePart: Part<FigureSpec> = {
  read: ({ items }, id) => items.document(id),
  write: ({ items }, id, spec) => items.setDocument(id, spec),
};

export const modelPart: Part<ModelSpec> = {
  read: ({ items }, id) => items.document(id),
  check: ({ quick }, _id, spec) => quick('checkModel', spec),
  write: ({ items }, id, spec) => items.setDocument(id, spec),
};

export const displayPart: Part<Display> = {
  read: displayOf,
  write: ({ items }, id, display) => items.setDisplay(id, display),
};

export const wallsPart: Part<[number, number]> = {
  read: ({ items, datasets }, id) => datasets.description<StoredTrace>(items.get(id, 'trace').id).walls,
  check: ({ project, quick }, id, walls) => quick('events', project.datasets.get<StoredTrace>(id), ...walls),
  write: ({ datasets }, id, walls) => datasets.setWalls(id, walls),
};

/** Analyses and frozen figures keep the frame time and the units that they were made with. */
export const calibrationPart: Part<Calibration> = {
  read: ({ items, datasets }, id) => calibrationOf(datasets.description<StoredTrace>(items.get(id, 'trace').id)),
  write({ datasets }, id, calibration) {
    const before = datasets.description<EditedTrace>(id);
    datasets.redescribe<EditedTrace>(id, {
      ...calibrationOf(calibration),
      imported: before.imported ?? calibrationOf(before),
    });
  },
};

/** Without `to` it only reads. A refusal of the value always names a field; a failure to write never does. */
export async function editPart<Value>(
  workbench: Workbench,
  part: Part<Value>,
  { id, from, to }: { id: number; from: unknown; to: Value | undefined },
): Promise<EditResult> {
  const { project } = workbench;
  const compare = (): EditResult => {
    const stored = part.read(project, id);
    return { accepted: canonicalJson(stored) === canonicalJson(from), stored };
  };
  const before = compare();
  if (to === undefined || !before.accepted) return before;
  await part.check?.(workbench, id, to).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(error.problem, error.field ?? 'to', error.cure) : error;
  });
  // The check takes time, in which another window may have written.
  return project.transaction(() => {
    const now = compare();
    if (!now.accepted) return now;
    part.write(project, id, to);
    return { accepted: true, stored: part.read(project, id) };
  });
}
