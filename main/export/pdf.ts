import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import type { Style } from '../../core/figures/index.ts';
import { VERSION } from '../installation.ts';
import { FONT_FILES, fontFile } from './fonts.ts';

/** Vector graphics with subsets of the TrueType fonts embedded. */
export function toPdf(svg: string, { width, height }: Style, title: string, description: string): Promise<Uint8Array> {
  const info = { Title: title, Subject: description, Creator: `Rhob ${VERSION}` };
  const document = new PDFDocument({ size: [width, height], margin: 0, font: FONT_FILES[0], info });
  const unsized = svg.replace(/ width="[\d.]+mm" height="[\d.]+mm"/, '');
  drawSvg(document, unsized, 0, 0, {
    width,
    height,
    assumePt: true,
    precision: 3,
    fontCallback: (family, _bold, italic) => fontFile(family, italic),
  });
  document.end();
  return buffer(document);
}
