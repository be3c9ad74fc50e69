/** Classic NetCDF, with 32-bit or 64-bit offsets, after Unidata's "File Format Specifications". NetCDF-4 is HDF5. */
import { addStoredArray, product, stridesOf } from './arrays.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Contents } from './channels.ts';
import { decodeInto, NUMBER_TYPES, textOf } from './numbers.ts';
import { unpacker } from './packing.ts';
import { storedPart } from './part.ts';

const TEXT = 'text';
const TYPES = ['', 'i1', TEXT, 'i2', 'i4', 'f4', 'f8'];
/** The number of records in a file that was written as a stream. */
const STREAMING = 0xffffffff;

interface Variable {
  name: string;
  /** A first size of 0 stands for the records, which grow as the file is written. */
  shape: number[];
  attributes: Map<string, string | number[]>;
  code: string;
  start: number;
}

function padded(bytes: number): number {
  return 4 * Math.ceil(bytes / 4);
}

function sizeOf(code: string): number {
  return code === TEXT ? 1 : NUMBER_TYPES[code].size;
}

function readHeader(file: BinaryFile, contents: Contents): { records: number; variables: Variable[] } {
  let at = 0;
  const bytes = (length: number): Buffer => {
    const read = file.read(at, length);
    at += padded(length);
    return read;
  };
  const integer = (): number => bytes(4).readUInt32BE();
  const name = (): string => textOf(bytes(integer()));
  const several = <T>(item: () => T): T[] => {
    const items: T[] = [];
    for (let left = integer(); left > 0; left--) {
      contents.count();
      items.push(item());
    }
    return items;
  };
  const taggedList = <T>(item: () => T): T[] => {
    integer();
    return several(item);
  };
  const typeCode = (): string => {
    const code = TYPES[integer()];
    if (!code) throw file.damaged('it has data of an unknown type');
    return code;
  };
  const attribute = (): [string, string | number[]] => {
    const key = name();
    const code = typeCode();
    const data = bytes(integer() * sizeOf(code));
    if (code === TEXT) return [key, textOf(data)];
    // No convention that is read here has more than a few numbers.
    const values = new Float64Array(Math.min(16, data.length / sizeOf(code)));
    decodeInto(values, data, { type: NUMBER_TYPES[code], littleEndian: false, stride: sizeOf(code) });
    return [key, [...values]];
  };

  const hasWideOffsets = bytes(4)[3] === 2;
  const records = integer();
  const dimensions = taggedList(() => ({ name: name(), size: integer() }));
  taggedList(attribute);
  const variables = taggedList(() => {
    const described = {
      name: name(),
      shape: several(() => dimensions[integer()]?.size ?? NaN),
      attributes: new Map(taggedList(attribute)),
      code: typeCode(),
    };
    // The stated size overflows in large files, and follows from the shape.
    integer();
    return { ...described, start: hasWideOffsets ? Number(bytes(8).readBigUInt64BE()) : integer() };
  });
  return { records, variables };
}

export async function list(file: BinaryFile, contents: Contents): Promise<void> {
  const { records, variables } = readHeader(file, contents);
  const growing = variables.filter(({ shape }) => shape[0] === 0);
  const slabs = growing.map(({ shape, code }) => product(shape.slice(1)) * sizeOf(code));
  const recordBytes = slabs.length === 1 ? slabs[0] : slabs.reduce((total, slab) => total + padded(slab), 0);
  const count = records === STREAMING ? Math.floor((file.size - growing[0]?.start) / recordBytes) : records;
  for (const { name, shape: stated, attributes, code, start } of variables) {
    if (code === TEXT) {
      contents.skip({ name }, 'it holds text');
      continue;
    }
    const type = NUMBER_TYPES[code];
    const shape = stated[0] === 0 ? stated.with(0, count) : stated;
    const strides = stridesOf(shape, type.size, 'C');
    if (stated[0] === 0) strides[0] = recordBytes;
    const array = { part: storedPart(file), start, type, littleEndian: false, shape, strides };
    const convert = unpacker((key) => attributes.get(key), code, true);
    addStoredArray(contents, { name, unit: String(attributes.get('units') ?? '') }, array, { convert });
  }
}
