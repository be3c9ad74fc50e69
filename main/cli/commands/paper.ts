import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { explaining } from '../../files/failures.ts';
import { requireWritable, writeWhole } from '../../files/write.ts';
import { figureOf } from '../../workbench/figure-inputs.ts';
import { exportFigure } from '../../workbench/figures.ts';
import { addPaper } from '../../workbench/paper.ts';
import { computeNow, withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { print, table } from '../print.ts';

export default async function paper(
  flags: Output & { out: string; project?: string; quick?: boolean; dynamics?: boolean; threads?: number },
): Promise<void> {
  explaining(flags.out, () => mkdirSync(flags.out, { recursive: true }));
  requireWritable(join(flags.out, 'figINT1.pdf'));
  await withWorkbench(flags, 'create', async (workbench) => {
    const { figures: ids, pending } = await addPaper(workbench, flags.quick ?? false, flags.dynamics ?? false);
    await computeNow(workbench, pending);
    const figures: { label: string; figureId: number; file: string; caption: string }[] = [];
    for (const [label, figureId] of ids) {
      const { name, notes } = workbench.project.items.get(figureId);
      const file = join(flags.out, `${label}.pdf`);
      writeWhole(file, [
        (await exportFigure(workbench, figureOf(workbench, figureId), { format: 'pdf', title: name })).content,
      ]);
      figures.push({ label, figureId, file, caption: notes });
    }
    print(flags, { figures }, () => [table(figures.map(({ file, caption }) => [file, caption]))]);
  });
}
