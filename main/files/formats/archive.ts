/**
 * Zip archives: NumPy's .npz, and workbooks. The directory at the end (PKWARE's APPNOTE, with ZIP64) says where each
 * member lies, so one array of a large archive is read without the others.
 */
import type { ReadOptions, Table } from '../../../core/data/index.ts';
import { InputError } from '../../../core/errors.ts';
import type { BinaryFile } from './binary-file.ts';
import { channelTable, Contents } from './channels.ts';
import { listArray } from './numpy.ts';
import { compressedPart, storedPart, type Part } from './part.ts';
import { readWorkbook } from './workbook.ts';

const END_MARK = 'PK\x05\x06';
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
/** A size or an offset with this value is in the ZIP64 field. */
const ELSEWHERE = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

function directoryOf(file: BinaryFile): Buffer {
  const length = Math.min(file.size, END_BYTES + LONGEST_COMMENT);
  const tail = file.read(file.size - length, length);
  const end = tail.lastIndexOf(END_MARK, -END_BYTES, 'latin1');
  if (end < 0) throw file.damaged('the directory at the end of the archive is missing');
  if (end < 20 || tail.toString('latin1', end - 20, end - 16) !== 'PK\x06\x07')
    return file.read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
  const record = file.read(Number(tail.readBigUInt64LE(end - 12)), 56);
  return file.read(Number(record.readBigUInt64LE(48)), Number(record.readBigUInt64LE(40)));
}

/** The 64-bit numbers in an entry's extra fields. */
function wideNumbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, i) =>
      Number(extra.readBigUInt64LE(at + 4 + 8 * i)),
    );
  }
  return [];
}

function membersOf(file: BinaryFile): Map<string, Part> {
  const members = new Map<string, Part>();
  for (let rest = directoryOf(file); rest.length;) {
    if (rest.toString('latin1', 0, 4) !== 'PK\x01\x02') throw file.damaged('the directory of the archive is spoilt');
    const method = rest.readUInt16LE(10);
    if (rest.readUInt16LE(8) & 1 || (method !== STORED && method !== DEFLATED))
      throw new InputError(`${file.source} is encrypted, or compressed in an unusual way.`, 'file', {
        action: 'Unpack it first',
      });
    const nameEnd = 46 + rest.readUInt16LE(28);
    const extraEnd = nameEnd + rest.readUInt16LE(30);
    const wide = wideNumbers(rest.subarray(nameEnd, extraEnd));
    const numberAt = (at: number): number =>
      rest.readUInt32LE(at) === ELSEWHERE ? (wide.shift() ?? NaN) : rest.readUInt32LE(at);
    const size = numberAt(24);
    const packedSize = numberAt(20);
    const headerAt = numberAt(42);
    const header = file.read(headerAt, 30);
    const start = headerAt + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    const part =
      method === STORED
        ? storedPart(file, start, packedSize)
        : compressedPart(file, start, packedSize, rest.readUInt32LE(16));
    members.set(rest.toString('utf8', 46, nameEnd), { ...part, size: Math.min(size, part.size) });
    rest = rest.subarray(extraEnd + rest.readUInt16LE(32));
  }
  return members;
}

export async function readArchive(file: BinaryFile, options: ReadOptions): Promise<Table> {
  const members = membersOf(file);
  if ([...members.keys()].some((name) => name.startsWith('xl/')))
    return readWorkbook(file, [...members.values()], options);
  const contents = new Contents(file);
  const arrays = [...members].filter(([name]) => name.endsWith('.npy'));
  if (!arrays.length)
    throw new InputError(`${file.source} is a zip archive, but neither an .xlsx workbook nor NumPy's .npz.`, 'file', {
      action: 'Unpack it, or save it as CSV',
    });
  for (const [name, part] of arrays) {
    const path = name.slice(0, -'.npy'.length).split('/');
    await listArray(part, { name: path[path.length - 1], group: path.slice(0, -1).join('/') }, contents);
  }
  return channelTable(contents, options);
}
