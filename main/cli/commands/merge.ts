import { counted } from '../../../core/format.ts';
import { checkShards, mergeShards, type MergedSweep } from '../../workbench/merge.ts';
import { withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { print } from '../print.ts';

function sentence({ sweepId, done, failed, pending, missingShards }: MergedSweep): string {
  const state = `sweep ${sweepId}: ${counted(done, 'point')} done${failed ? `, ${failed} failed` : ''}`;
  if (!pending) return `${state}.`;
  return `${state}, ${pending} pending. Missing or unfinished shards: ${missingShards.join(', ')}. Merge them later, or finish here with rhob resume.`;
}

export default async function merge(paths: string[], flags: Output & { project: string }): Promise<void> {
  const files = checkShards(paths);
  const sweeps = await withWorkbench(flags, 'create', (workbench) => mergeShards(workbench, files));
  print(flags, { sweeps }, () => sweeps.map(sentence));
}
