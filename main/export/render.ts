/** The one route from a Figure to a file's bytes, for previews and exports alike. */
import { drawFigure } from '../../core/figures/drawing/draw.ts';
import type { Figure } from '../../core/figures/figure.ts';
import type { Page } from '../../core/figures/spec.ts';
import { printStyle } from '../../core/figures/style.ts';
import { exportTypeface } from './fonts.ts';
import type { ExportOptions } from './formats.ts';
import { toMatplotlib } from './matplotlib.ts';
import { toCsv, toJson } from './numbers.ts';
import { toSvg } from './svg.ts';

export interface Rendered {
  content: string | Uint8Array;
  warnings: string[];
}

const DEFAULT_DPI = 600;

export async function renderFile(
  figure: Figure,
  page: Page,
  { format, title, dpi = DEFAULT_DPI }: ExportOptions,
): Promise<Rendered> {
  if (format === 'csv' || format === 'json')
    return { content: (format === 'csv' ? toCsv : toJson)(figure), warnings: [] };
  const style = printStyle(page, figure);
  const missing = new Set<string>();
  const { option, frames } = drawFigure(figure, style, exportTypeface(missing));
  if (format === 'py') return { content: toMatplotlib(figure, frames, style), warnings: [] };
  const description = figure.provenance.join(' ');
  const svg = toSvg(option, style, description);
  if (format === 'svg') return { content: svg, warnings: [] };
  const warnings = missing.size
    ? [`The bundled fonts lack ${[...missing].join(' ')}. Export SVG to use your own fonts.`]
    : [];
  if (format === 'pdf')
    return { content: await (await import('./pdf.ts')).toPdf(svg, style, title, description), warnings };
  return { content: (await import('./png.ts')).toPng(svg, style, dpi), warnings };
}
