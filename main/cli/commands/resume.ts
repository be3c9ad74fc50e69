import { InputError } from '../../../core/errors.ts';
import { damageOf } from '../../workbench/items.ts';
import { computeNow, withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { print, table } from '../print.ts';

export default async function resume(flags: Output & { project: string; threads?: number }): Promise<void> {
  await withWorkbench(flags, 'write', async (workbench) => {
    const { project } = workbench;
    const pending = project.items.list().filter(({ status }) => status === 'pending');
    const damage = pending.map((item) => damageOf(project, item, false));
    const sound = pending.filter((_, index) => !damage[index]);
    await computeNow(
      workbench,
      sound.map(({ id }) => id),
    );
    if (sound.length < pending.length)
      throw new InputError(`${damage.filter(Boolean).join(' ')} Everything else is finished.`);
    const resumed = pending.map(({ id, kind, name }) => ({ id, kind, name }));
    print(flags, { resumed }, () => [
      resumed.length
        ? table(resumed.map(({ id, kind, name }) => ['finished', kind, id, name]))
        : 'Nothing was left to do.',
    ]);
  });
}
