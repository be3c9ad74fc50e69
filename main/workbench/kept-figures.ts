/** Kept figures: which of them have been changed by edits to their models, and the copies that freeze one. */
import { calibrationOf, type Calibration } from '../../core/data/index.ts';
import { valueOrReason } from '../../core/errors.ts';
import { itemsUsed, type FigureSpec, type Input, type Inputs } from '../../core/figures/index.ts';
import { canonicalJson } from '../../core/json.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import type { RunData } from '../../core/statistics/index.ts';
import { copyModel, type ModelCopy } from '../store/figure-copies.ts';
import type { Project } from '../store/project.ts';
import { inputsOf } from './figure-inputs.ts';
import type { EditedTrace } from './traces.ts';

export interface FigureState {
  id: number;
  frozen: boolean;
  /** The models that differ from the figure's copies of them. */
  changed: { id: number; name: string }[];
}

/** The parts of an input that can change, as JSON. Imported numbers, analyses and a run's paths never do. */
interface Copy extends Partial<ModelCopy> {
  name?: string;
  provenance?: string;
  calibration?: Calibration;
  data?: Omit<RunData, 'groups'> & { groups: number[][] };
}

function copyOf(input: Input): Copy {
  const about = { name: input.name, provenance: input.provenance };
  if (input.kind === 'model' || input.kind === 'sweep') return input;
  if (input.kind === 'trace') return { ...about, calibration: calibrationOf(input.trace) };
  if (input.kind !== 'run') return about;
  return { ...about, data: { ...input.data, groups: input.data.groups.map((group) => [...group]) } };
}

function withCopy(input: Input, copy: Copy | undefined): Input {
  if (!copy) return input;
  const { data, calibration, ...rest } = copy;
  if (input.kind === 'trace') {
    // A copy without a calibration was made before any could be edited.
    const then = calibration ?? (input.trace as EditedTrace).imported ?? input.trace;
    return { ...input, ...rest, trace: { ...input.trace, ...calibrationOf(then) } } as Input;
  }
  const run = data && { data: { ...data, groups: data.groups.map((group) => Uint32Array.from(group)) } };
  return { ...input, ...rest, ...run } as Input;
}

function copiesIn({ items }: Project, spec: FigureSpec): Map<number, Copy> {
  const copied = itemsUsed(spec).filter((id) => spec.copies?.[id]);
  return new Map(copied.map((id) => [id, items.snapshotSpec<Copy>(spec.copies?.[id] ?? 0, id)]));
}

/** The project's items as they are, or as a frozen figure holds them. */
export function figureInputs(project: Project, spec: FigureSpec): Inputs {
  if (!spec.frozen) return inputsOf(project, spec);
  const copies = copiesIn(project, spec);
  const models = new Map<number, ModelSpec>();
  for (const [id, copy] of copies) if (copy.spec) models.set(id, copy.spec);
  const inputs = [...inputsOf(project, spec, models)];
  return new Map(inputs.map(([id, input]) => [id, withCopy(input, copies.get(id))]));
}

/** The figure with fresh copies: of all its items if it is frozen, or else of its models. Those in `keep` stay as copied. */
export function withFreshCopies(project: Project, spec: FigureSpec, keep: number[] = []): FigureSpec {
  const { items } = project;
  const kept = Object.fromEntries(Object.entries(spec.copies ?? {}).filter(([id]) => keep.includes(Number(id))));
  const copies = project.transaction(() => {
    if (spec.frozen) {
      return [...figureInputs(project, { ...spec, copies: kept })].map(([id, input]) => [
        id,
        items.snapshot(copyOf(input)),
      ]);
    }
    const models = itemsUsed(spec).filter((id) => items.get(id).kind === 'model');
    return models.map((id) => [id, kept[id] ?? copyModel(items, id)]);
  });
  return { ...spec, copies: Object.fromEntries(copies) };
}

export function figureState({ items }: Project, id: number): FigureState {
  const spec = items.document<FigureSpec>(id);
  const changed = itemsUsed(spec).flatMap((used) => {
    const copy = spec.copies?.[used];
    const item = copy && items.get(used);
    if (!item || item.kind !== 'model') return [];
    const same = canonicalJson(items.snapshotSpec<ModelCopy>(copy, id).spec) === canonicalJson(items.document(used));
    return same ? [] : { id: used, name: item.name };
  });
  return { id, frozen: Boolean(spec.frozen), changed };
}

/** A damaged figure is left out, and says so when it is opened. */
export function figureStates(project: Project): FigureState[] {
  const figures = project.items.list().filter(({ kind }) => kind === 'figure');
  return figures
    .map(({ id }) => valueOrReason(() => figureState(project, id)))
    .filter((state) => typeof state !== 'string');
}
