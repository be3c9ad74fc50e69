/** The metadata of one segment of a TDMS file: which objects have numbers in it, how they lie, and their properties. */
import type { BinaryFile } from './binary-file.ts';
import { NUMBER_TYPES, viewOf, type NumberType } from './numbers.ts';

/** How one object's numbers lie in each chunk of a segment. */
export interface RawIndex {
  /** Undefined for text, complex numbers and digital lines. */
  type?: NumberType;
  count: number;
  bytes: number;
  /** For DAQmx's raw data: the width of a row in each of the card's buffers, and this object's place there. */
  daqmx?: { widths: number[]; buffer: number; offset: number };
}

export interface TdmsObject {
  path: string;
  properties: Map<string, string | number>;
  /** The latest, which a later segment may say that it shares. */
  index?: RawIndex;
  /** Why its numbers cannot be used. */
  flaw?: string;
  isStamps?: boolean;
}

const NO_DATA = 0xffffffff;
const AS_BEFORE = 0;
const DAQMX_SCALER = 0x1269;
const DAQMX_DIGITAL = 0x126a;
const STRING = 0x20;
const TIME_STAMP = 0x44;
const TYPES: Record<number, string> = {
  1: 'i1',
  2: 'i2',
  3: 'i4',
  4: 'i8',
  5: 'u1',
  6: 'u2',
  7: 'u4',
  8: 'u8',
  9: 'f4',
  10: 'f8',
  0x19: 'f4',
  0x1a: 'f8',
  0x21: 'u1',
};
const OTHER_SIZES: Record<number, number> = { 0: 0, 11: 16, 0x1b: 16, [TIME_STAMP]: 16, 0x08000c: 8, 0x10000d: 16 };
const DAQMX_TYPES = ['u1', 'i1', 'u2', 'i2', 'u4', 'i4', 'u8', 'i8', 'f4', 'f8'];

/** Seconds since the first whole second read. A stamp is whole seconds, and a fraction in units of 2⁻⁶⁴. */
function labviewStamps(): NumberType {
  let origin: number | undefined;
  return {
    size: 16,
    get(view, at, little) {
      const seconds = Number(view.getBigInt64(little ? at + 8 : at, little));
      origin ??= seconds;
      return seconds - origin + Number(view.getBigUint64(little ? at : at + 8, little)) / 2 ** 64;
    },
  };
}

/** Reading past the metadata's end throws a RangeError, which the caller reports as damage. */
export class Metadata {
  readonly #file: BinaryFile;
  readonly #bytes: Buffer;
  readonly #view: DataView;
  readonly #littleEndian: boolean;
  #at = 0;

  constructor(file: BinaryFile, bytes: Buffer, littleEndian: boolean) {
    this.#file = file;
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#littleEndian = littleEndian;
  }

  number(code = 'u4'): number {
    const type = NUMBER_TYPES[code];
    this.#at += type.size;
    return type.get(this.#view, this.#at - type.size, this.#littleEndian);
  }

  text(): string {
    const length = this.number();
    this.#at += length;
    if (this.#at > this.#bytes.length) throw this.#file.damaged('a name in it has a false length');
    return this.#bytes.toString('utf8', this.#at - length, this.#at);
  }

  #sizeOf(code: number): number {
    const size = NUMBER_TYPES[TYPES[code]]?.size ?? OTHER_SIZES[code];
    if (size === undefined) throw this.#file.damaged(`it has data of the unknown type ${code}`);
    return size;
  }

  #daqmxIndex(count: number, isDigital: boolean): RawIndex {
    const scalers: { type: NumberType; buffer: number; offset: number }[] = [];
    for (let left = this.number(); left > 0; left--) {
      scalers.push({ type: NUMBER_TYPES[DAQMX_TYPES[this.number()]], buffer: this.number(), offset: this.number() });
      this.#at += isDigital ? 5 : 8;
    }
    const widths: number[] = [];
    for (let left = this.number(); left > 0; left--) widths.push(this.number());
    const { type, buffer = 0, offset = 0 } = scalers.at(0) ?? {};
    const usable = !isDigital && scalers.length === 1 && type;
    if (!(buffer < widths.length) || (usable && offset + usable.size > widths[buffer]))
      throw this.#file.damaged('a channel lies outside its buffer');
    return { type: usable || undefined, count, bytes: 0, daqmx: { widths, buffer, offset } };
  }

  /** Undefined if the object has no numbers in this segment. */
  rawIndex(object: TdmsObject): RawIndex | undefined {
    const header = this.number();
    if (header === NO_DATA) return undefined;
    if (header === AS_BEFORE) return object.index;
    const code = this.number();
    if (this.number() !== 1) throw this.#file.damaged('a channel in it has more than one dimension');
    const count = this.number('u8');
    if (header === DAQMX_SCALER || header === DAQMX_DIGITAL)
      object.index = this.#daqmxIndex(count, header === DAQMX_DIGITAL);
    else if (code === STRING) object.index = { count, bytes: this.number('u8') };
    else {
      const type =
        code !== TIME_STAMP ? NUMBER_TYPES[TYPES[code]] : (object.isStamps && object.index?.type) || labviewStamps();
      object.isStamps = code === TIME_STAMP;
      object.index = { type, count, bytes: count * this.#sizeOf(code) };
    }
    return object.index;
  }

  /** `hadData` says whether earlier segments held numbers of the object, to which the earlier properties applied. */
  readProperties(object: TdmsObject, hadData: boolean): void {
    for (let left = this.number(); left > 0; left--) {
      const name = this.text();
      const code = this.number();
      if (code !== STRING && !TYPES[code]) {
        this.#at += this.#sizeOf(code);
        continue;
      }
      const value = code === STRING ? this.text() : this.number(TYPES[code]);
      const before = object.properties.get(name) ?? value;
      if (hadData && before !== value && /^wf_increment$|^NI_Scale\[/.test(name))
        object.flaw = `its ${name === 'wf_increment' ? 'frame time' : 'scale'} changes within the file, from ${before} to ${value}`;
      object.properties.set(name, value);
    }
  }
}
