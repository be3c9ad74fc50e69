import { crc32 } from 'node:zlib';
import { Resvg } from '@resvg/resvg-js';
import { InputError } from '../../core/errors.ts';
import type { Style } from '../../core/figures/index.ts';
import { requireCount } from '../../core/limits.ts';
import { FONT_FILES } from './fonts.ts';

const MOST_PIXELS = 1e8;
/** The signature and the header chunk. */
const HEADER_BYTES = 33;

function resolutionChunk(dpi: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const offset of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / 0.0254), offset);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

export function toPng(svg: string, { width, height, background }: Style, dpi: number): Uint8Array {
  requireCount(dpi, 36, 2400, 'The resolution in dpi', 'dpi');
  if (width * height * (dpi / 72) ** 2 > MOST_PIXELS)
    throw new InputError('That is past the limit of 100 million pixels. Lower the dpi.', 'dpi');
  const fitTo = { mode: 'width' as const, value: Math.round((width * dpi) / 72) };
  const font = { fontFiles: FONT_FILES, loadSystemFonts: false, defaultFontFamily: 'Arimo' };
  const png = new Resvg(svg, { fitTo, font, background }).render().asPng();
  return Buffer.concat([png.subarray(0, HEADER_BYTES), resolutionChunk(dpi), png.subarray(HEADER_BYTES)]);
}
