/** The one route from a Figure to a file's bytes, for previews and exports alike. */
import {
  arrowTip,
  drawFigure,
  hasBareTex,
  panelNames,
  printStyle,
  unknownCommands,
  type Figure,
  type Frame,
  type Page,
  type Panel,
} from '../../core/figures/index.ts';
import type { ExportOptions } from './formats.ts';
import { toMatplotlib } from './matplotlib/script.ts';
import { toCsv, toJson } from './numbers.ts';
import { toSvg } from './svg.ts';

export interface Rendered {
  content: string | Uint8Array;
  warnings: string[];
  /** Of a picture: its size and each panel's frame, in points. */
  layout?: { width: number; height: number; frames: Frame[] };
}

const DEFAULT_DPI = 600;

function labelsOf({ x, y, map, title = '', series, annotations = [] }: Panel): string[] {
  const own = [x, y, ...(map ? [map.colour] : []), ...series].map(({ label }) => label);
  return [...own, title, ...annotations.map(({ text }) => text)];
}

/** What the user asked for and the picture does not show. */
function shortfalls({ panels }: Figure, frames: Frame[], shortened: string[]): string[] {
  const labels = panels.flatMap(labelsOf);
  const unknown = [...new Set(labels.flatMap(unknownCommands))];
  const astray = panelNames(panels).filter((_, i) =>
    panels[i].annotations?.some((annotation) => annotation.arrowTo && !arrowTip(frames[i], annotation)),
  );
  return [
    ...(unknown.length ? [`Labels do not know the TeX ${unknown.join(', ')}, which is shown as typed.`] : []),
    ...labels.filter(hasBareTex).map((label) => `"${label}" is shown as typed. TeX goes between dollar signs.`),
    ...astray.map((name) => `An arrow in panel (${name}) points outside the axes, and is not drawn.`),
    ...shortened.map((label) => `"${label}" is cut short. Make the figure larger or its text smaller.`),
  ];
}

export async function renderFile(
  figure: Figure,
  page: Page,
  { format, title, dpi = DEFAULT_DPI }: ExportOptions,
): Promise<Rendered> {
  if (format === 'csv') return { content: toCsv(figure), warnings: [] };
  if (format === 'json') return { content: toJson(figure), warnings: [] };
  const style = printStyle(page, figure);
  const missing = new Set<string>();
  const { exportTypeface } = await import('./fonts.ts');
  const { shapes, layouts, shortened } = drawFigure(figure, style, exportTypeface(missing));
  const frames = layouts.map(({ frame }) => frame);
  if (format === 'py')
    return { content: toMatplotlib(figure, layouts, style), warnings: shortfalls(figure, frames, []) };
  const warnings = shortfalls(figure, frames, shortened);
  const layout = { width: style.width, height: style.height, frames };
  const description = figure.provenance.join(' ');
  const svg = toSvg(shapes, style, description);
  if (format === 'svg') return { content: svg, warnings, layout };
  if (missing.size)
    warnings.push(`The bundled fonts lack ${[...missing].join(' ')}. Export SVG to use your own fonts.`);
  const content =
    format === 'pdf'
      ? await (await import('./pdf.ts')).toPdf(svg, style, title, description)
      : (await import('./png.ts')).toPng(svg, style, dpi);
  return { content, warnings, layout };
}
