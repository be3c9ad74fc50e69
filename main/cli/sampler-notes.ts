/** What the command line says of its choice of sampler. */
import { DYNAMICS, farFasterPlan } from '../../core/dynamics/index.ts';
import { formatCount } from '../../core/format.ts';
import { dynamicsKind, type ModelSpec } from '../../core/model/index.ts';
import type { RunPlan } from '../../core/sampling/index.ts';

/** For a run whose method the user left open. */
export function samplerNotes(spec: ModelSpec, plan: RunPlan): string[] {
  const [usual] = DYNAMICS[dynamicsKind(spec)].samplers;
  if (plan.method !== usual) return [`Using --method ${plan.method}, since ${usual} cannot serve this model.`];
  const faster = farFasterPlan(spec, plan);
  if (!faster) return [];
  const gain = Number((plan.secondsPerEvent / faster.secondsPerEvent).toPrecision(1));
  return [`--method ${faster.method} would be about ${formatCount(gain)} times as fast on this model.`];
}
