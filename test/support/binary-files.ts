/** Writers of TDMS and Igor files, from their specifications, since no Python library at hand writes them. */

const WRITERS = { u2: 'Uint16', i2: 'Int16', u4: 'Uint32', i4: 'Int32', u8: 'BigUint64', f4: 'Float32', f8: 'Float64' };

export function pack(code, values, big = false) {
  const size = Number(code[1]);
  const view = new DataView(new ArrayBuffer(size * values.length));
  const set = view[`set${WRITERS[code]}`].bind(view);
  values.forEach((value, i) => set(size * i, code === 'u8' ? BigInt(value) : value, !big));
  return Buffer.from(view.buffer);
}

const TDMS_TYPES = { i2: 2, i4: 3, f4: 9, f8: 10 };

/**
 * One segment. An object is `{path, code, values, properties}`, with `index: 'same' | 'none'` in place of a new raw
 * index, or `daqmx: {offset, width}`. `listed: false` leaves it out of the metadata, and its values in the data.
 */
export function tdmsSegment(
  objects,
  { big = false, interleaved = false, newList = true, chunks = 1, unfinished = false } = {},
) {
  const u4 = (...values) => pack('u4', values, big);
  const text = (string) => [u4(Buffer.byteLength(string)), Buffer.from(string)];
  const rawIndex = ({ code, values, index, daqmx }) => {
    if (index === 'same') return [u4(0)];
    if (index === 'none' || !values) return [u4(0xffffffff)];
    const count = pack('u8', [values.length / chunks], big);
    if (daqmx) return [u4(0x1269, 0xffffffff, 1), count, u4(1, 3, 0, daqmx.offset, 0, 0, 1, daqmx.width)];
    return [u4(20, TDMS_TYPES[code], 1), count];
  };
  const property = ([name, value]) => [
    ...text(name),
    ...(typeof value === 'string' ? [u4(0x20), ...text(value)] : [u4(10), pack('f8', [value], big)]),
  ];
  const listed = objects.filter((object) => object.listed !== false);
  const entries = listed.flatMap((object) => {
    const properties = Object.entries(object.properties ?? {});
    return [...text(object.path), ...rawIndex(object), u4(properties.length), ...properties.flatMap(property)];
  });
  const metadata = Buffer.concat(listed.length ? [u4(listed.length), ...entries] : []);
  const channels = objects.filter(({ values }) => values);
  const pieces = interleaved ? channels[0].values.length : chunks;
  const piece = ({ code, values }, i) =>
    pack(code, values.slice((i * values.length) / pieces, ((i + 1) * values.length) / pieces), big);
  const data = Buffer.concat(
    Array.from({ length: pieces }, (_, i) => channels.map((channel) => piece(channel, i))).flat(),
  );
  const flags =
    (listed.length ? 2 + (newList ? 4 : 0) : 0) + (data.length ? 8 : 0) + (interleaved ? 32 : 0) + (big ? 64 : 0);
  const length = unfinished ? 2n ** 64n - 1n : metadata.length + data.length;
  return Buffer.concat([
    Buffer.from('TDSm'),
    pack('u4', [flags]),
    u4(4713),
    pack('u8', [length, metadata.length], big),
    metadata,
    data,
  ]);
}

/** A wave of version 2 or 5. In version 5, a `unit` of over three letters goes after the note. */
export function igorWave(
  values,
  { version = 5, big = false, code = 'f8', shape = [values.length], start = 0, step = 1, unit = '', axisUnit = '' },
) {
  const data = pack(code, values, big);
  const header = Buffer.alloc(version === 5 ? 384 : 126);
  const put = (at, kind, ...numbers) => pack(kind, numbers, big).copy(header, at);
  const type = { f4: 2, f8: 4, i2: 16 }[code];
  const note = Buffer.from('a note');
  const longUnit = Buffer.from(unit.length > 3 ? unit : '');
  put(0, 'u2', version);
  if (version === 5) {
    put(4, 'i4', 320 + data.length, 0, note.length, longUnit.length);
    put(76, 'i4', values.length);
    put(80, 'u2', type);
    header.write('wave0', 92);
    put(132, 'i4', ...shape);
    put(148, 'f8', step, 1, 1, 1, start);
    header.write(longUnit.length ? '' : unit, 212);
    header.write(axisUnit, 216);
  } else {
    put(2, 'i4', 126 + data.length, note.length);
    put(16, 'u2', type);
    header.write('wave0', 22);
    header.write(unit, 50);
    header.write(axisUnit, 54);
    put(58, 'i4', values.length);
    put(64, 'f8', step, start);
  }
  const file = Buffer.concat([header, data, Buffer.alloc(version === 5 ? 0 : 16), note, longUnit]);
  let sum = 0;
  for (let at = 0; at < (version === 5 ? 384 : 142); at += 2)
    sum += big ? file.readUInt16BE(at) : file.readUInt16LE(at);
  pack('u2', [-sum & 0xffff], big).copy(file, version === 5 ? 2 : 14);
  return file;
}
