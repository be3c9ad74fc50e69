import { DYNAMICS } from '../../core/dynamics/index.ts';
import { InputError } from '../../core/errors.ts';
import { formatNumber } from '../../core/format.ts';
import { LIMITS, requireCount } from '../../core/limits.ts';
import { dynamicsKind, type Values } from '../../core/model/index.ts';
import { average } from '../../core/numerics/index.ts';
import { batchCount, BINS, checkSettings, METHOD_GUIDE, pointSeed } from '../../core/sampling/index.ts';
import {
  balanceShards,
  parseAxes,
  spokenName,
  sweepPoints,
  type PreparedPoint,
  type SweepDefinition,
} from '../../core/sweep/index.ts';
import type { Executor } from '../jobs/tasks/index.ts';
import type { Item } from '../store/items.ts';
import type { StoredPoint } from '../store/sweeps.ts';
import type { Workbench } from './workbench.ts';
import { modelFlags, settingsFlags, shellWord, varyFlags } from './command.ts';

export interface SweepEstimate {
  points: number;
  /** On one core. */
  seconds: number;
  bytes: number;
}

export interface SweepView extends Item, SweepDefinition {
  kind: 'sweep';
  points: StoredPoint[];
  command: string;
}

/** Each point's shard, and which of them this file computes; none of them for the file that gathers the rest. */
export interface Sharding {
  count: number;
  assignment: number[];
  own?: number;
}

const SAMPLED_POINTS = 12;
const THEORY_SECONDS = 0.003;
/** Every shard predicts every point's cost, so past this many points they are dealt as equals. */
const MOST_PREDICTED = 2000;

function secondsOf({ plan }: PreparedPoint): number {
  return THEORY_SECONDS + (plan ? plan.events * plan.secondsPerEvent : 0);
}

function bytesOf({ plan }: PreparedPoint): number {
  return 400 + (plan ? 4 * plan.events + 6 * BINS * batchCount(plan) + 40_000 : 0);
}

/** In an order that has nothing to do with the grid's, and is the same everywhere. */
function shuffled(points: Values[]): number[] {
  const keys = points.map((values) => pointSeed(0, values));
  return [...points.keys()].sort((a, b) => keys[a] - keys[b]);
}

/** From a sample of the points. It also refuses a sweep that is past the limits or wrong at every point. */
export async function estimateSweep(execute: Executor, definition: SweepDefinition): Promise<SweepEstimate> {
  const { spec, settings } = definition;
  const points = sweepPoints(definition);
  if (settings) checkSettings(settings);
  if (settings && settings.events * points.length > LIMITS.sweepEvents) {
    throw new InputError(
      `The sweep has more than the limit of ${formatNumber(LIMITS.sweepEvents)} events in all. Ask for fewer.`,
      'events',
    );
  }
  const chosen =
    points.length <= SAMPLED_POINTS
      ? points
      : Array.from({ length: SAMPLED_POINTS }, (_, i) => points[Math.floor(((i * 0.618034) % 1) * points.length)]);
  const sample = await execute('points', spec, settings, [...chosen, points[points.length - 1]]);
  const [{ reason }] = sample;
  if (reason && sample.every((point) => !point.exact && point.reason === reason)) throw new InputError(reason, 'vary');
  const total = (of: (point: PreparedPoint) => number): number => points.length * average(sample.slice(0, -1).map(of));
  return { points: points.length, seconds: total(secondsOf), bytes: total(bytesOf) };
}

export async function assignShards(execute: Executor, definition: SweepDefinition, count: number): Promise<Sharding> {
  requireCount(count, 1, LIMITS.shards, 'The number of shards', 'shards');
  const points = sweepPoints(definition);
  if (definition.settings && points.length <= MOST_PREDICTED) {
    const prepared = await execute('points', definition.spec, definition.settings, points);
    return { count, assignment: balanceShards(prepared.map(secondsOf), count) };
  }
  const assignment = new Array<number>(points.length);
  shuffled(points).forEach((point, turn) => (assignment[point] = turn % count));
  return { count, assignment };
}

/** Stores a sweep, or adds the new points to the one that differs only in its ranges. `resume` computes them. */
export function addSweep(
  { project }: Pick<Workbench, 'project'>,
  definition: SweepDefinition,
  item: Partial<Item> = {},
  sharding?: Sharding,
): number {
  const { sweeps } = project;
  const [usual] = DYNAMICS[dynamicsKind(definition.spec)].samplers;
  const method = definition.settings?.method ?? usual;
  const sampler = method === usual ? '' : ` · ${METHOD_GUIDE[method].short}`;
  const name =
    item.name ??
    `Sweep of ${parseAxes(definition.vary)
      .map((axis) => spokenName(axis.name))
      .join(' and ')}${sampler}`;
  return project.transaction(() => {
    const id = sweeps.find(definition) ?? sweeps.add({ ...item, name }, definition);
    sweepPoints(definition).forEach((values, index) => {
      const shard = sharding?.assignment[index];
      sweeps.addPoint(
        id,
        values,
        sharding ? `${shard}/${sharding.count}` : null,
        sharding?.own !== undefined && sharding.own !== shard,
      );
    });
    sweeps.setRanges(id, definition.vary);
    sweeps.settle(id, 'pending');
    return id;
  });
}

export function describeSweep({ project }: Pick<Workbench, 'project'>, id: number): SweepView {
  const item = project.items.get(id, 'sweep');
  const { spec, vary, settings } = project.sweeps.get(id);
  const words = [...modelFlags(spec, `${project.path}:${id}`), ...varyFlags(vary), ...settingsFlags(settings)];
  const command = `rhob sweep ${words.join(' ')} --project ${shellWord(project.path)}`;
  return { ...item, kind: 'sweep', spec, vary, settings, points: project.sweeps.points(id), command };
}
