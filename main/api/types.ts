/** All that the page may know of the host. */
import type { Action } from './actions/action.ts';
import type { ACTIONS } from './actions/index.ts';
import type { Refusal } from './refusals.ts';

export type ActionName = keyof typeof ACTIONS;
export type InputOf<Name extends ActionName> =
  (typeof ACTIONS)[Name] extends Action<infer Input, unknown> ? Input : never;
export type OutputOf<Name extends ActionName> = Awaited<ReturnType<(typeof ACTIONS)[Name]['handle']>>;

/** What POST /api/calls gives for each call in it. */
export type Reply = { value: unknown } | Refusal;

/** What the page's keys and menus, and the desktop's menu bar, can ask the page to do. */
export type Command =
  | ('new' | 'open' | 'example' | 'copy' | 'rename' | 'import' | 'shards')
  | ('undo' | 'redo' | 'duplicate' | 'name' | 'model' | 'go' | 'sweep' | 'export')
  | ('search' | 'nextPane' | 'previousPane' | 'sidebar' | 'view' | 'inspector' | 'help' | 'shortcuts');

export type { Refusal };
export type { Format } from '../export/formats.ts';
export type { Listing } from '../files/browse.ts';
export type { Preview } from '../files/preview.ts';
export type { JobView } from '../jobs/queue.ts';
export type { Item, ItemKind } from '../store/items.ts';
export type { StoredPoint } from '../store/sweeps.ts';
export type { ImportRequest } from '../workbench/import.ts';
export type { DurationsView, TraceView } from '../workbench/traces.ts';
export type { FitView } from '../workbench/fits.ts';
export type { InferenceView } from '../workbench/inferences.ts';
export type { Display } from '../workbench/display.ts';
export type { FigureView } from '../workbench/kinds/figure.ts';
export type { ItemView } from '../workbench/kinds/index.ts';
export type { ModelView } from '../workbench/kinds/model.ts';
export type { RunView } from '../workbench/runs.ts';
export type { SweepView } from '../workbench/sweeps.ts';
