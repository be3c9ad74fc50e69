import { computeNow, withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { print, table } from '../print.ts';

export default async function resume(flags: Output & { project: string; threads?: number }): Promise<void> {
  await withWorkbench(flags, 'write', async (workbench) => {
    const pending = workbench.project.items.list().filter(({ status }) => status === 'pending');
    await computeNow(
      workbench,
      pending.map(({ id }) => id),
    );
    const resumed = pending.map(({ id, kind, name }) => ({ id, kind, name }));
    print(flags, { resumed }, () => [
      resumed.length
        ? table(resumed.map(({ id, kind, name }) => ['finished', kind, id, name]))
        : 'Nothing was left to do.',
    ]);
  });
}
