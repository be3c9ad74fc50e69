import { completeSettings } from '../../../core/dynamics/index.ts';
import { InputError } from '../../../core/errors.ts';
import { counted, formatBytes, formatSeconds, formatWithError } from '../../../core/format.ts';
import { withValues, type ModelSpec } from '../../../core/model/index.ts';
import { pointKey } from '../../../core/sampling/index.ts';
import {
  gridPoints,
  parseAxes,
  pointName,
  preparePoint,
  sweepPoints,
  type SweepDefinition,
  type SweepPoint,
} from '../../../core/sweep/index.ts';
import { inThisThread } from '../../jobs/tasks/index.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { exportForCluster } from '../../workbench/slurm.ts';
import { addSweep, assignShards, estimateSweep } from '../../workbench/sweeps.ts';
import { computeNow, withWorkbench } from '../workbench.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output, RunFlags } from '../options.ts';
import { note, print, table } from '../print.ts';
import { samplerNotes } from '../sampler-notes.ts';

interface Flags extends ModelFlags, RunFlags, Output {
  vary?: string[];
  theoryOnly?: boolean;
  shard?: string;
  slurm?: string;
  tasks?: number;
}

/** A fixed seed lets the same command find its sweep again. */
const DEFAULT_SEED = 1;

function parseShard(text: string): [number, number] {
  const [own, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(own < count)) throw new InputError(`--shard takes I/N with I from 0 to N − 1, as in 0/4, not "${text}".`);
  return [own, count];
}

/** The points that were asked for, in their order, although the stored sweep may hold more. */
function requestedPoints({ project }: Workbench, id: number, definition: SweepDefinition): SweepPoint[] {
  const stored = new Map(project.sweeps.points(id).map((point) => [pointKey(point.parameters), point]));
  return sweepPoints(definition).flatMap((parameters) => {
    const point = stored.get(pointKey(parameters));
    if (!point || point.elsewhere) return [];
    const { status, exact, simulated, reason, runId } = point;
    return { parameters, status, exact, simulated, reason, runId };
  });
}

function pointTable(points: SweepPoint[], names: string[], simulating: boolean): string {
  const projected = points.some(({ exact, simulated }) => (exact ?? simulated)?.projection);
  const rows = points.map(({ parameters, exact, simulated, reason, status }) => [
    ...names.map((name) => parameters[name]),
    exact?.mean,
    exact?.lambda1,
    ...(projected ? [(exact ?? simulated)?.projection?.mean] : []),
    ...(simulating ? [simulated && formatWithError(simulated.mean, simulated.meanError)] : []),
    reason ? `failed: ${reason}` : (simulated?.verdict ?? status),
  ]);
  const optional = [...(projected ? ['projection'] : []), ...(simulating ? ['simulated'] : [])];
  return table([[...names, 'exact mean', 'λ₁', ...optional, 'status'], ...rows]);
}

/** The first warning of the exact solver, and how many points have one. */
function warningsOf(points: SweepPoint[]): string[] {
  const warned = points.filter(({ exact }) => exact?.warnings?.length);
  if (!warned.length) return [];
  const [{ parameters, exact }] = warned;
  return [`Warnings at ${counted(warned.length, 'point')}. At ${pointName(parameters)}: ${exact?.warnings?.join(' ')}`];
}

function definitionFrom(spec: ModelSpec, vary: string[], flags: Flags): SweepDefinition {
  if (flags.theoryOnly) return { spec, vary, settings: null };
  const points = gridPoints(spec, vary);
  const settings = completeSettings(spec, flags, DEFAULT_SEED, points);
  const plan = flags.method ? undefined : preparePoint(spec, settings, points[0]).plan;
  if (plan) note(samplerNotes(withValues(spec, points[0]), plan));
  return { spec, vary, settings };
}

export default async function sweep(flags: Flags): Promise<void> {
  const { vary = [], slurm } = flags;
  const names = parseAxes(vary).map(({ name }) => name);
  const definition = definitionFrom(await modelFrom(flags, names), vary, flags);
  const [own, count] = flags.shard ? parseShard(flags.shard) : [];
  const estimate = await estimateSweep(inThisThread, definition);
  const sharding = count && !slurm ? { ...(await assignShards(inThisThread, definition, count)), own } : undefined;
  await withWorkbench(flags, 'create', async (workbench) => {
    if (slurm) {
      const result = await exportForCluster(workbench, definition, slurm, flags.tasks ?? count);
      const points = requestedPoints(workbench, result.sweepId, definition);
      return print(flags, { ...result, points }, () => [
        `Wrote ${counted(result.tasks, 'task')} for ${counted(points.length, 'point')}. Submit ${result.script} with sbatch, from its folder.`,
      ]);
    }
    const seconds = estimate.seconds / workbench.threads / (count ?? 1);
    if (process.stderr.isTTY || seconds > 60)
      note([
        `${counted(estimate.points, 'point')}, estimated at ${formatSeconds(seconds)} and ${formatBytes(estimate.bytes)}.`,
      ]);
    const id = addSweep(workbench, definition, {}, sharding);
    await computeNow(workbench, [id]);
    const points = requestedPoints(workbench, id, definition);
    note(warningsOf(points));
    print(flags, { sweepId: flags.project ? id : null, points }, () => [
      flags.project && `sweep ${id}`,
      pointTable(points, names, !flags.theoryOnly),
    ]);
  });
}
