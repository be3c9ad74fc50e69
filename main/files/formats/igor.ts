/** Igor Pro's binary waves (.ibw) of versions 1, 2, 3 and 5, after WaveMetrics' Technical Note 003. */
import type { Axis } from '../../../core/data/index.ts';
import { addStoredArray, product, rowDimension, stridesOf } from './arrays.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Contents } from './channels.ts';
import { NUMBER_TYPES, textOf, viewOf } from './numbers.ts';
import { storedPart } from './part.ts';

interface Wave {
  name: string;
  unit: string;
  type: number;
  shape: number[];
  axes: Axis[];
  /** Where its numbers start. */
  start: number;
}

/** The length of the header before the wave's own, by version. */
const FIRST_HEADER: Record<number, number> = { 1: 8, 2: 16, 3: 20, 5: 64 };
const TYPES: Record<number, string> = {
  2: 'f4',
  4: 'f8',
  8: 'i1',
  16: 'i2',
  32: 'i4',
  72: 'u1',
  80: 'u2',
  96: 'u4',
  128: 'i8',
  192: 'u8',
};

function versionOf(start: Buffer): { version: number; littleEndian: boolean; checkedBytes: number } {
  const littleEndian = start[0] !== 0;
  const version = start[0] && start[1] ? 0 : start[0] + start[1];
  return { version, littleEndian, checkedBytes: FIRST_HEADER[version] + (version === 5 ? 320 : 126) };
}

/** A wave has no signature, but its headers add up to zero in 16 bits. */
export function isIgorWave(start: Buffer): boolean {
  const { littleEndian, checkedBytes } = versionOf(start);
  if (!(start.length >= checkedBytes)) return false;
  let sum = 0;
  for (let at = 0; at < checkedBytes; at += 2) sum += littleEndian ? start.readUInt16LE(at) : start.readUInt16BE(at);
  return sum % 0x10000 === 0;
}

/** Igor 7 and later write UTF-8. Before that, a micro sign was the same byte on Mac and Windows. */
function unitOf(bytes: Buffer): string {
  return textOf(bytes).includes('\uFFFD') ? textOf(bytes, 'latin1') : textOf(bytes);
}

function oldWave(file: BinaryFile, version: number, littleEndian: boolean): Wave {
  const header = file.read(FIRST_HEADER[version], 110);
  const view = viewOf(header);
  return {
    name: textOf(header.subarray(6, 26)),
    unit: unitOf(header.subarray(34, 38)),
    type: view.getUint16(0, littleEndian),
    shape: [view.getInt32(42, littleEndian)],
    axes: [
      {
        step: view.getFloat64(48, littleEndian),
        start: view.getFloat64(56, littleEndian),
        unit: unitOf(header.subarray(38, 42)),
      },
    ],
    start: FIRST_HEADER[version] + 110,
  };
}

function wave5(file: BinaryFile, littleEndian: boolean): Wave {
  const sizes = viewOf(file.read(0, 64));
  const header = file.read(64, 320);
  const view = viewOf(header);
  // Units of more than three letters follow the numbers, a formula and a note.
  let next = 64 + [4, 8, 12].reduce((total, at) => total + sizes.getInt32(at, littleEndian), 0);
  const units = [0, 1, 2, 3, 4].map((i) => {
    const length = sizes.getInt32(16 + 4 * i, littleEndian);
    next += length;
    return unitOf(length ? file.read(next - length, length) : header.subarray(148 + 4 * i, 152 + 4 * i));
  });
  const shape = [0, 1, 2, 3]
    .map((i) => view.getInt32(68 + 4 * i, littleEndian))
    .filter((size, i) => size !== 0 || i === 0);
  if (product(shape) !== view.getInt32(12, littleEndian))
    throw file.damaged('the wave’s dimensions do not match its length');
  return {
    name: textOf(header.subarray(28, 60)),
    unit: units[0],
    type: view.getUint16(16, littleEndian),
    shape,
    axes: shape.map((_, i) => ({
      step: view.getFloat64(84 + 8 * i, littleEndian),
      start: view.getFloat64(116 + 8 * i, littleEndian),
      unit: units[i + 1],
    })),
    start: 384,
  };
}

export async function list(file: BinaryFile, contents: Contents): Promise<void> {
  const { version, littleEndian } = versionOf(file.read(0, 2));
  const {
    name,
    unit,
    shape,
    axes,
    start,
    type: code,
  } = version === 5 ? wave5(file, littleEndian) : oldWave(file, version, littleEndian);
  const type = NUMBER_TYPES[TYPES[code]];
  if (!type) return contents.skip({ name }, code ? 'it holds complex numbers or references' : 'it holds text');
  const array = {
    part: storedPart(file),
    start,
    type,
    littleEndian,
    shape,
    strides: stridesOf(shape, type.size, 'Fortran'),
  };
  addStoredArray(contents, { name, unit }, array, { axis: axes[rowDimension(shape)] });
}
