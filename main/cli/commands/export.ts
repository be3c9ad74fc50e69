import { extname } from 'node:path';
import { ANALYSIS_KINDS } from '../../../core/analyses/index.ts';
import { InputError } from '../../../core/errors.ts';
import type { FigureSpec, Page } from '../../../core/figures/index.ts';
import { FORMATS, TABLE_ENDINGS } from '../../export/formats.ts';
import { requireWritable, writeWhole } from '../../files/write.ts';
import type { Item } from '../../store/items.ts';
import { figureOf } from '../../workbench/figure-inputs.ts';
import { exportFigure } from '../../workbench/figures.ts';
import { figureState } from '../../workbench/kept-figures.ts';
import { tablePieces } from '../../workbench/tables.ts';
import { traceFigure, type TraceDisplay } from '../../workbench/trace-figure.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import type { Output } from '../options.ts';
import { note, print } from '../print.ts';
import { withWorkbench } from '../workbench.ts';

const KINDS = ['run', 'sweep', ...ANALYSIS_KINDS, 'figure', 'trace'] as const;

interface Flags extends Output, Page, TraceDisplay, Partial<Record<(typeof KINDS)[number], number>> {
  project: string;
  out: string;
  dpi?: number;
  table?: boolean;
}

function endingOf<Ending extends string>(path: string, endings: readonly Ending[]): Ending {
  const found = endings.find((ending) => extname(path).toLowerCase() === `.${ending}`);
  if (!found) throw new InputError(`Unknown ending "${extname(path)}" in ${path}. Use ${endings.join(', ')}.`);
  return found;
}

function onPage(saved: FigureSpec, flags: Flags): FigureSpec {
  // A preset asked for here brings its own sizes.
  const size: Page = flags.preset || flags.wide ? {} : saved;
  return {
    ...saved,
    preset: flags.preset ?? saved.preset,
    wide: flags.wide ?? saved.wide,
    width: flags.width ?? size.width,
    height: flags.height ?? size.height,
    fontSize: flags.fontSize ?? (flags.preset ? undefined : saved.fontSize),
  };
}

function changeNotes({ project }: Workbench, { id, kind }: Item): string[] {
  const state = kind === 'figure' ? figureState(project, id) : undefined;
  if (!state || state.frozen) return [];
  return state.changed.map(
    ({ name }) => `"${name}" has been edited since this figure was kept, and the figure follows it.`,
  );
}

async function writeFigure(workbench: Workbench, item: Item, flags: Flags): Promise<string[]> {
  const { out, dpi } = flags;
  const files = [{ path: out, format: endingOf(out, FORMATS) }];
  if (files[0].format === 'py') files.push({ path: `${out.slice(0, -3)}.csv`, format: 'csv' });
  for (const { path } of files) requireWritable(path);
  const figure =
    item.kind === 'trace' ? traceFigure(workbench, item.id, flags) : figureOf(workbench, item.id, flags.plot);
  const spec = onPage(figure, flags);
  for (const { path, format } of files) {
    const { content, warnings } = await exportFigure(workbench, spec, { format, title: item.name, dpi });
    writeWhole(path, [content]);
    note(warnings);
  }
  note(changeNotes(workbench, item));
  return files.map(({ path }) => path);
}

function writeTable(workbench: Workbench, { id, kind, status }: Item, { out }: Flags): string[] {
  if (kind !== 'run' && kind !== 'sweep') throw new InputError('--table goes with --run or --sweep.');
  writeWhole(out, tablePieces(workbench, id, endingOf(out, TABLE_ENDINGS)));
  if (status !== 'done') note([`This ${kind} is not finished. The file holds what has been computed.`]);
  return [out];
}

export default async function exportItem(flags: Flags): Promise<void> {
  const kinds = KINDS.filter((kind) => flags[kind] !== undefined);
  if (kinds.length !== 1) {
    const choices = KINDS.map((kind) => `--${kind}`).join(', ');
    throw new InputError(`Choose one thing to export (${choices}), with its number from rhob list.`);
  }
  if (kinds[0] !== 'trace' && [flags.start, flags.end, flags.smooth].some((flag) => flag !== undefined))
    throw new InputError('--start, --end and --smooth go with --trace.');
  await withWorkbench(flags, 'read', async (workbench) => {
    const item = workbench.project.items.get(flags[kinds[0]] ?? 0, kinds[0]);
    const files = flags.table ? writeTable(workbench, item, flags) : await writeFigure(workbench, item, flags);
    print(flags, { files }, () => [files.map((path) => `Wrote ${path}`).join('\n')]);
  });
}
