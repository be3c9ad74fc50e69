/** Puts the gallery's figures, and what they show, into a project. */
import { findPreset, presetModel, type ModelSpec, type Preset, type Values } from '../../core/model/index.ts';
import { pointSeed, type RunPlan, type RunSettings } from '../../core/sampling/index.ts';
import { pointName } from '../../core/sweep/index.ts';
import { itemsUsed, type FigureSpec } from '../../core/figures/index.ts';
import type { ItemKind } from '../store/items.ts';
import type { Workbench } from './workbench.ts';
import { DYNAMICS_FIGURES } from './dynamics-figures.ts';
import { PAPER_FIGURES, type Ingredients } from './paper-figures.ts';
import { addRun } from './runs.ts';
import { addSweep } from './sweeps.ts';

const EVENTS = { full: 200_000, quick: 32_768 };

function described(named: string | Preset, values: Values): { name: string; spec: ModelSpec } {
  const preset = typeof named === 'string' ? (findPreset(named) as Preset) : named;
  return { name: `${preset.title}, ${pointName(values)}`, spec: presetModel(preset, values) };
}

/** Items of the same name are used again, so asking twice adds nothing. `resume` computes what `pending` lists. */
export async function addPaper(
  workbench: Workbench,
  quick: boolean,
  withDynamics = true,
): Promise<{ figures: Map<string, number>; pending: number[] }> {
  const { project } = workbench;
  const gallery = withDynamics ? [...PAPER_FIGURES, ...DYNAMICS_FIGURES] : PAPER_FIGURES;
  const settingsOf = (values: Values, more: Partial<RunSettings> = {}): RunSettings => ({
    method: 'metropolis',
    events: EVENTS[quick ? 'quick' : 'full'],
    walls: 'corrected',
    seed: pointSeed(1, values),
    ...more,
  });
  // Plans come from a worker, so the figures are first walked through to see which runs they want.
  const wanted = new Map<string, Promise<RunPlan>>();
  const note: Ingredients['run'] = (preset, values, more) => {
    wanted.set(
      JSON.stringify([preset, values, more]),
      workbench.chores('plan', described(preset, values).spec, settingsOf(values, more)),
    );
    return 0;
  };
  for (const { spec } of gallery) spec({ model: () => 0, sweep: () => 0, run: note });
  const plans = new Map(await Promise.all([...wanted].map(async ([key, plan]) => [key, await plan] as const)));

  const once = (kind: ItemKind, name: string, add: () => number): number =>
    project.items.list().find((item) => item.kind === kind && item.name === name)?.id ?? add();
  const suffix = quick ? ' (quick)' : '';
  const make: Ingredients = {
    model(preset, values) {
      const { name, spec } = described(preset, values);
      return once('model', name, () => project.items.addDocument('model', { name }, spec));
    },
    run(preset, values, more) {
      const { name: model, spec } = described(preset, values);
      const plan = plans.get(JSON.stringify([preset, values, more])) as RunPlan;
      const name = `${model}${more?.maxDuration ? ', fastest events' : more?.method === 'brute-force' ? ', brute force' : ''}${suffix}`;
      return once('run', name, () => addRun(workbench, spec, plan, { name, modelId: make.model(preset, values) }));
    },
    sweep(name, preset, values, vary, more) {
      const settings = more ? settingsOf(values, more) : null;
      return addSweep(workbench, { spec: described(preset, values).spec, vary: [vary], settings }, { name });
    },
  };
  const figures = new Map(
    project.transaction(() =>
      gallery.map(({ label, title, caption, spec }, index) => {
        const name = `${index + 1}. ${title}${suffix}`;
        return [
          label,
          once('figure', name, () => project.items.addDocument('figure', { name, notes: caption }, spec(make))),
        ];
      }),
    ),
  );
  const used = new Set([...figures.values()].flatMap((id) => itemsUsed(project.items.document<FigureSpec>(id))));
  return { figures, pending: [...used].filter((id) => ![null, 'done'].includes(project.items.get(id).status)) };
}
