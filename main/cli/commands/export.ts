import { extname } from 'node:path';
import { InputError } from '../../../core/errors.ts';
import type { Page } from '../../../core/figures/spec.ts';
import { FORMATS } from '../../export/formats.ts';
import { requireWritable, writeWhole } from '../../files/write.ts';
import { figureOf } from '../../workbench/figure-inputs.ts';
import { exportFigure } from '../../workbench/figures.ts';
import { withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { note, print } from '../print.ts';

const KINDS = ['run', 'sweep', 'fit', 'figure'] as const;

type Flags = Output &
  Page &
  Partial<Record<(typeof KINDS)[number], number>> & { project: string; out: string; dpi?: number };

export default async function exportItem(flags: Flags): Promise<void> {
  const { out, dpi } = flags;
  const kinds = KINDS.filter((kind) => flags[kind] !== undefined);
  if (kinds.length !== 1)
    throw new InputError(
      'Choose one thing to export: --run, --sweep, --fit or --figure, with its number from rhob list.',
    );
  const format = FORMATS.find((ending) => extname(out).toLowerCase() === `.${ending}`);
  if (!format) throw new InputError(`Unknown ending "${extname(out)}" in ${out}. Use ${FORMATS.join(', ')}.`);
  const files = [
    { path: out, format },
    ...(format === 'py' ? [{ path: `${out.slice(0, -3)}.csv`, format: 'csv' as const }] : []),
  ];
  for (const { path } of files) requireWritable(path);
  await withWorkbench(flags, 'read', async (workbench) => {
    const { id, name } = workbench.project.items.get(flags[kinds[0]] ?? 0, kinds[0]);
    const saved = figureOf(workbench, id);
    // A preset asked for here brings its own size.
    const size: Page = flags.preset || flags.wide ? {} : saved;
    const page = {
      preset: flags.preset ?? saved.preset,
      wide: flags.wide ?? saved.wide,
      width: flags.width ?? size.width,
      height: flags.height ?? size.height,
    };
    for (const file of files) {
      const { content, warnings } = await exportFigure(
        workbench,
        { ...saved, ...page },
        { format: file.format, title: name, dpi },
      );
      writeWhole(file.path, [content]);
      note(warnings);
    }
  });
  print(flags, { files: files.map(({ path }) => path) }, () => [files.map(({ path }) => `Wrote ${path}`).join('\n')]);
}
