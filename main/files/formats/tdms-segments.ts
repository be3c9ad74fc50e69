/** Walks a TDMS file's segments, after NI's "TDMS File Format Internal Structure", to find where each channel's numbers lie. */
import { InputError } from '../../../core/errors.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Contents } from './channels.ts';
import { viewOf, type Encoding } from './numbers.ts';
import { Metadata, type RawIndex, type TdmsObject } from './tdms-metadata.ts';

/** One object's numbers within a chunk. */
interface Place extends Encoding {
  offset: number;
  count: number;
}

interface Layout {
  places: Map<TdmsObject, Place>;
  chunkBytes: number;
}

/** Chunks of one layout, one after another. */
export interface Segment extends Layout {
  start: number;
  chunks: number;
}

const LEAD_IN_BYTES = 28;
const HAS = { metadata: 2, newList: 4, rawData: 8, interleaved: 32, bigEndian: 64 };
/** The length of a segment that was still being written. */
const UNFINISHED = 0xffffffffffffffffn;
/** Segments times the channels in each, where their layouts differ. */
const MOST_PLACES = 3e6;

/** Where channels share rows, a chunk is one row, so that a last chunk that is short loses nothing. */
function layoutOf(file: BinaryFile, listed: [TdmsObject, RawIndex][], flags: number): Layout {
  const littleEndian = !(flags & HAS.bigEndian);
  const places = new Map<TdmsObject, Place>();
  const widths = listed[0]?.[1].daqmx?.widths;
  if (listed.some(([, { daqmx }]) => String(daqmx?.widths) !== String(widths)))
    throw file.damaged('its channels disagree on their layout');
  const inRows = widths ? widths.length === 1 : Boolean(flags & HAS.interleaved) || listed.length === 1;
  const rowBytes = widths?.[0] ?? listed.reduce((total, [, { bytes, count }]) => total + bytes / count, 0);
  const asRows =
    inRows && listed.every(([, { type, daqmx }]) => type || daqmx || listed.length > 1) && Number.isInteger(rowBytes);
  const bufferBytes = (widths ?? []).map(
    (width, buffer) => width * (listed.find(([, { daqmx }]) => daqmx?.buffer === buffer)?.[1].count ?? 0),
  );
  const before = (buffer: number): number => bufferBytes.slice(0, buffer).reduce((total, bytes) => total + bytes, 0);
  let next = 0;
  for (const [object, { type, count, bytes, daqmx }] of listed) {
    const offset = daqmx ? before(daqmx.buffer) + daqmx.offset : next;
    next += asRows ? bytes / count : bytes;
    if (!type) object.flaw ??= 'it holds text, complex numbers or digital lines';
    else
      places.set(object, {
        type,
        littleEndian,
        offset,
        count: asRows ? 1 : count,
        stride: asRows ? rowBytes : (daqmx?.widths[daqmx.buffer] ?? type.size),
      });
  }
  return { places, chunkBytes: asRows ? rowBytes : widths ? before(widths.length) : next };
}

export function readSegments(
  file: BinaryFile,
  contents: Contents,
): { objects: Map<string, TdmsObject>; segments: Segment[] } {
  const objects = new Map<string, TdmsObject>();
  const segments: Segment[] = [];
  const listed = new Map<TdmsObject, RawIndex | undefined>();
  let layout: Layout = { places: new Map(), chunkBytes: 0 };
  let previous = { flags: 0, bytes: Buffer.alloc(0) as Buffer };
  let placeCount = 0;

  function readMetadata(bytes: Buffer, flags: number): void {
    const metadata = new Metadata(file, bytes, !(flags & HAS.bigEndian));
    if (flags & HAS.newList) listed.clear();
    for (let left = metadata.number(); left > 0; left--) {
      const path = metadata.text();
      const object: TdmsObject = objects.get(path) ?? { path, properties: new Map() };
      if (!objects.has(path)) contents.count();
      objects.set(path, object);
      const hadData = object.index !== undefined;
      listed.set(object, metadata.rawIndex(object));
      metadata.readProperties(object, hadData);
    }
  }

  for (let at = 0; at < file.size;) {
    const lead = file.read(at, LEAD_IN_BYTES);
    if (lead.toString('latin1', 0, 4) !== 'TDSm') throw file.damaged(`no segment starts at byte ${at}`);
    const flags = lead.readUInt32LE(4);
    const length = viewOf(lead).getBigUint64(12, !(flags & HAS.bigEndian));
    const metadataBytes = Number(viewOf(lead).getBigUint64(20, !(flags & HAS.bigEndian)));
    const start = at + LEAD_IN_BYTES + metadataBytes;
    const end = length === UNFINISHED ? file.size : at + LEAD_IN_BYTES + Number(length);
    file.requireRange(start, end - start);
    const bytes = file.read(at + LEAD_IN_BYTES, flags & HAS.metadata ? metadataBytes : 0);
    // Most writers repeat one segment's metadata to the letter.
    if (flags !== previous.flags || !bytes.equals(previous.bytes)) {
      if (bytes.length) readMetadata(bytes, flags);
      layout = layoutOf(
        file,
        [...listed].filter((entry): entry is [TdmsObject, RawIndex] => Boolean(entry[1]?.count)),
        flags,
      );
      previous = { flags, bytes };
      placeCount += listed.size;
    }
    if (++placeCount > MOST_PLACES)
      throw new InputError(`${file.source} is in too many small segments.`, 'file', {
        action: 'Defragment it in LabVIEW',
      });
    at = end;
    if (!(flags & HAS.rawData) || end === start) continue;
    if (!layout.chunkBytes || (length !== UNFINISHED && (end - start) % layout.chunkBytes))
      throw file.damaged('the length of a segment does not match its channels');
    segments.push({ ...layout, start, chunks: Math.floor((end - start) / layout.chunkBytes) });
    if (length === UNFINISHED)
      contents.notes.push('The last segment is unfinished: the file was still being written. Read its whole frames.');
  }
  return { objects, segments };
}
