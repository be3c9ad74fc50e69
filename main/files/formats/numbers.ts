/** Stored numbers of any width and byte order, as doubles. */

export interface NumberType {
  size: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
  /** The typed array that holds such numbers, which reads them several times faster. */
  array?: new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayLike<number>;
}

function halfFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** By NumPy's codes: a kind and a number of bytes. */
export const NUMBER_TYPES: Record<string, NumberType> = {
  i1: { size: 1, get: (view, at) => view.getInt8(at) },
  u1: { size: 1, get: (view, at) => view.getUint8(at) },
  i2: { size: 2, get: (view, at, little) => view.getInt16(at, little), array: Int16Array },
  u2: { size: 2, get: (view, at, little) => view.getUint16(at, little) },
  i4: { size: 4, get: (view, at, little) => view.getInt32(at, little), array: Int32Array },
  u4: { size: 4, get: (view, at, little) => view.getUint32(at, little) },
  i8: { size: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  u8: { size: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  f2: { size: 2, get: (view, at, little) => halfFloat(view.getUint16(at, little)) },
  f4: { size: 4, get: (view, at, little) => view.getFloat32(at, little), array: Float32Array },
  f8: { size: 8, get: (view, at, little) => view.getFloat64(at, little), array: Float64Array },
};

/** 64-bit time stamps, counted from the first one read: a double cannot hold the nanoseconds since 1970. */
export function stampType(ticksPerUnit = 1): NumberType {
  let origin: bigint | undefined;
  return {
    size: 8,
    get(view, at, little) {
      const stamp = view.getBigInt64(at, little);
      origin ??= stamp;
      return Number(stamp - origin) / ticksPerUnit;
    },
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** How one channel's numbers lie in a block of bytes. */
export interface Encoding {
  type: NumberType;
  littleEndian: boolean;
  /** Bytes from one number to the next. */
  stride: number;
}

/** Fills `values` from the start of `bytes`. */
export function decodeInto(values: Float64Array, bytes: Uint8Array, { type, littleEndian, stride }: Encoding): void {
  if (type.array && littleEndian && bytes.byteOffset % type.size === 0 && stride % type.size === 0) {
    const step = stride / type.size;
    const stored = new type.array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / type.size));
    if (step === 1 && stored.length === values.length) values.set(stored);
    else for (let i = 0; i < values.length; i++) values[i] = stored[i * step];
    return;
  }
  const view = viewOf(bytes);
  for (let i = 0; i < values.length; i++) values[i] = type.get(view, i * stride, littleEndian);
}

export const BLOCK_BYTES = 1 << 20;

/** Fills `values` block by block. `take` gives the bytes at an offset from the first number. */
export async function readInto(
  values: Float64Array,
  encoding: Encoding,
  take: (offset: number, length: number) => Promise<Uint8Array>,
  progress?: Float64Array,
): Promise<void> {
  const { stride, type } = encoding;
  const rows = Math.ceil(BLOCK_BYTES / stride);
  for (let row = 0; row < values.length; row += rows) {
    const block = values.subarray(row, row + rows);
    decodeInto(block, await take(row * stride, (block.length - 1) * stride + type.size), encoding);
    progress?.fill(row / values.length);
  }
}

/** Text up to its first zero byte. */
export function textOf(bytes: Buffer, encoding: BufferEncoding = 'utf8'): string {
  return bytes.toString(encoding).split('\0', 1)[0].trim();
}
