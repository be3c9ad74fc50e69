/** NumPy's .npy, versions 1 to 3, as `numpy.lib.format` describes it. The header is matched as text, and nothing is unpickled. */
import { fullName, type Heading } from '../../../core/data/index.ts';
import { addStoredArray, product, stridesOf } from './arrays.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Contents } from './channels.ts';
import { NUMBER_TYPES, stampType, type NumberType } from './numbers.ts';
import { storedPart, withCursor, type Part } from './part.ts';

interface Field {
  name: string;
  /** Such as "<f8". */
  code: string;
  shape: number[];
}

const LONGEST_HEADER = 1 << 17;
const FIELD = /\(\s*(?:'([^']*)'|"([^"]*)")\s*,\s*'([^']+)'\s*(?:,\s*\(([\d,\s]*)\)\s*)?\)/g;
const CODE = /^[<>|=]?([a-zA-Z])(\d*)(?:\[(\w+)\])?$/;
const NOT_NUMBERS: Record<string, string> = {
  O: 'it holds Python objects, and Rhob never unpickles. Save arrays of numbers, one for each trace',
  c: 'it holds complex numbers',
  S: 'it holds text',
  U: 'it holds text',
};

function shapeOf(text = ''): number[] {
  return (text.match(/\d+/g) ?? []).map(Number);
}

function sizeOf({ code, shape }: Field): number {
  const parts = CODE.exec(code);
  return Number(parts?.[2]) * (parts?.[1] === 'U' ? 4 : 1) * product(shape);
}

function typeOf(code: string, heading: Heading): NumberType | undefined {
  const parts = CODE.exec(code);
  const kind = `${parts?.[1]}${parts?.[2]}`;
  if (kind === 'M8' || (kind === 'i8' && /stamp/i.test(heading.name))) return stampType();
  return NUMBER_TYPES[kind.replace('b', 'u').replace('m', 'i')];
}

/** The fields of a record, or the one unnamed field of a plain array. Undefined for records within records. */
function fieldsOf(header: string): Field[] | undefined {
  const plain = /'descr'\s*:\s*'([^']*)'/.exec(header);
  if (plain) return [{ name: '', code: plain[1], shape: [] }];
  const list = /'descr'\s*:\s*\[(.*)\]/s.exec(header)?.[1];
  if (!list || /[^\s,]/.test(list.replace(FIELD, ''))) return undefined;
  return [...list.matchAll(FIELD)].map((match) => ({
    name: match[1] ?? match[2],
    code: match[3],
    shape: shapeOf(match[4]),
  }));
}

function readHeader(part: Part): Promise<{ header: string; start: number }> {
  return withCursor(part, async (cursor) => {
    const lead = await cursor.take(0, 12);
    const version = lead[6];
    const length = version === 1 ? lead.readUInt16LE(8) : lead.readUInt32LE(8);
    if (lead.toString('latin1', 0, 6) !== '\x93NUMPY' || version < 1 || version > 3 || length > LONGEST_HEADER)
      throw part.file.damaged('the header of an array is not NumPy’s');
    const from = version === 1 ? 10 : 12;
    return {
      header: (await cursor.take(from, length)).toString(version === 3 ? 'utf8' : 'latin1'),
      start: from + length,
    };
  });
}

export async function listArray(part: Part, array: Heading, contents: Contents): Promise<void> {
  const { header, start } = await readHeader(part);
  const sizes = /'shape'\s*:\s*\(([\d,\sL]*)\)/.exec(header);
  const order = /'fortran_order'\s*:\s*(True|False)/.exec(header);
  if (!sizes || !order) throw part.file.damaged('the header of an array is not NumPy’s');
  const fields = fieldsOf(header);
  if (!fields) return contents.skip(array, 'it holds records within records');
  // With one object in it, the whole array is a pickle.
  if (fields.some(({ code }) => /^\|?O/.test(code))) return contents.skip(array, NOT_NUMBERS.O);
  const shape = shapeOf(sizes[1]);
  const recordSize = fields.reduce((total, field) => total + sizeOf(field), 0);
  if (Number.isNaN(recordSize) || shape.length > 32) throw part.file.damaged('the header of an array is not NumPy’s');
  const strides = stridesOf(shape, recordSize, order[1] === 'True' ? 'Fortran' : 'C');
  let offset = start;
  for (const field of fields) {
    const { name, code } = field;
    const parts = CODE.exec(code);
    const heading = { ...(name ? { name, group: fullName(array) } : array), unit: parts?.[3] };
    const type = typeOf(code, heading);
    if (type) {
      addStoredArray(contents, heading, {
        part,
        start: offset,
        type,
        littleEndian: code[0] !== '>',
        shape: [...shape, ...field.shape],
        strides: [...strides, ...stridesOf(field.shape, type.size, 'C')],
      });
    } else if (name || fields.length === 1)
      contents.skip(heading, NOT_NUMBERS[parts?.[1] ?? ''] ?? `its type, ${code}, is not one that Rhob reads`);
    offset += sizeOf(field);
  }
}

export function list(file: BinaryFile, contents: Contents): Promise<void> {
  return listArray(storedPart(file), { name: '' }, contents);
}
