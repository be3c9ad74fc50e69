/** HDF5's datasets as channels, read from the disk a block of rows at a time. */
import type { Dataset, File, Group, Metadata, Reference } from 'h5wasm/node';
import { fullName, type Heading, type ReadOptions, type Table } from '../../../core/data/index.ts';
import { LIMITS } from '../../../core/limits.ts';
import { addArray, product, rowDimension } from './arrays.ts';
import type { BinaryFile } from './binary-file.ts';
import { channelTable, Contents } from './channels.ts';
import { axisOf, isBookkeeping, reasonToSkip, unitOf } from './hdf5-conventions.ts';
import { withHdf5, type Library } from './hdf5-library.ts';
import { decodeInto, NUMBER_TYPES, stampType, type Encoding } from './numbers.ts';
import { unpacker, type Attributes } from './packing.ts';

const BLOCK_BYTES = 8 << 20;
/** The library unpacks a whole chunk to read any of it. */
const LARGEST_CHUNK = 256e6;
const INTEGER = 0;
const FLOAT = 1;
/** Deflate, shuffle, Fletcher's checksum, SZIP, n-bit and scale-offset are built in. */
const LAST_FILTER = 6;
const DEEPEST = 32;

function isDataset(entity: unknown): entity is Dataset {
  return (entity as Dataset | null)?.type === 'Dataset';
}

function isGroup(entity: unknown): entity is Group {
  return (entity as Group | null)?.type === 'Group';
}

/** The library cannot give a float of another width than 4 or 8 bytes, so that is NaN. */
function attributesOf(entity: Dataset | Group): Attributes {
  const { attrs } = entity;
  return (name) => {
    if (!Object.hasOwn(attrs, name)) return undefined;
    const { type, size } = attrs[name].metadata;
    return type === FLOAT && size !== 4 && size !== 8 ? NaN : entity.get_attribute(name, true);
  };
}

function codeOf({ type, signed, size }: Metadata): string {
  return type === FLOAT ? `f${size}` : type === INTEGER ? `${signed ? 'i' : 'u'}${size}` : '';
}

/** `offset` is that of the wanted member in each record. */
function readColumn(
  library: Library,
  dataset: Dataset,
  indices: number[],
  offset: number,
  encoding: Encoding,
  values: Float64Array,
  progress?: Float64Array,
): void {
  const { shape, chunks } = dataset.metadata;
  const along = rowDimension(shape ?? []);
  // Blocks of whole chunks, so that none is unpacked twice.
  const chunkRows = chunks?.[along] ?? 1;
  const rows = Math.min(values.length, chunkRows * Math.ceil(BLOCK_BYTES / encoding.stride / chunkRows));
  const pointer = library._malloc(rows * encoding.stride);
  if (!pointer) throw new Error('a record is too large');
  try {
    for (let row = 0; row < values.length; row += rows) {
      const block = values.subarray(row, row + rows);
      const count = indices.map((_, i) => BigInt(i === along ? block.length : 1));
      const start = indices.map((index, i) => BigInt(i === along ? row : index));
      const slab = indices.length ? [count, start, indices.map(() => 1n)] : [null, null, null];
      library.get_dataset_data(dataset.file_id, dataset.path, slab[0], slab[1], slab[2], BigInt(pointer));
      decodeInto(block, library.HEAPU8.subarray(pointer + offset, pointer + block.length * encoding.stride), encoding);
      progress?.fill(row / values.length);
    }
  } finally {
    library._free(pointer);
  }
}

function storageFault({ metadata, filters }: Dataset): string | undefined {
  const filter = filters.find(({ id }) => id > LAST_FILTER);
  if (filter)
    return `it is compressed with ${filter.name || `filter ${filter.id}`}, which Rhob lacks. Save it with gzip, or uncompressed`;
  if (metadata.virtual_sources?.length) return 'it is virtual: its numbers are in other files. Choose one of those';
  if (product(metadata.chunks ?? []) * metadata.size > LARGEST_CHUNK) return 'its chunks are past the limit of 256 MB';
  return undefined;
}

class Listing {
  readonly #contents: Contents;
  readonly #root: File;
  readonly #library: Library;
  readonly #isBluelake: boolean;

  constructor(root: File, library: Library, contents: Contents) {
    this.#library = library;
    this.#root = root;
    this.#contents = contents;
    const attribute = attributesOf(root);
    this.#isBluelake = (attribute('Bluelake version') ?? attribute('File format version')) !== undefined;
  }

  #addNumbers(dataset: Dataset, own: Heading, attribute: Attributes): void {
    const { metadata } = dataset;
    const members = metadata.compound_type?.members ?? [{ ...metadata, name: '', offset: 0 }];
    const isSeries = members.map(({ name }) => name).join() === 'Timestamp,Value';
    const isNetcdf =
      (attribute('DIMENSION_LIST') ?? attribute('_Netcdf4Dimid') ?? attribute('_Netcdf4Coordinates')) !== undefined;
    const around = [attribute, attributesOf(dataset.parent), attributesOf(this.#root)];
    const axis = isSeries ? undefined : axisOf(around);
    for (const member of members) {
      // A time series of Bluelake's is one channel, with its times in nanoseconds inside it.
      const isStamps = /^timestamps?$/i.test(member.name || own.name) && codeOf(member) === 'i8';
      const isWhole = !member.name || (isSeries && !isStamps);
      const unit = isWhole ? unitOf(attribute, this.#isBluelake ? own.group : undefined) : isSeries ? 's' : undefined;
      const heading = { ...(isWhole ? own : { group: fullName(own), name: member.name }), unit };
      const type = isStamps ? stampType(isSeries ? 1e9 : 1) : NUMBER_TYPES[codeOf(member)];
      if (!type) {
        this.#contents.skip(heading, 'it does not hold plain numbers');
        continue;
      }
      // The library swaps the bytes of a big-endian type, but not of a record that mixes both orders.
      const littleEndian = member.littleEndian || members.every((other) => !other.littleEndian);
      const encoding = { type, littleEndian, stride: metadata.size };
      const unpack = unpacker(attribute, codeOf(member), isNetcdf);
      addArray(this.#contents, heading, metadata.shape ?? [0], (indices) => ({
        axis,
        buried: product(metadata.chunks ?? []) * metadata.size > BLOCK_BYTES,
        read: async (values) => {
          readColumn(this.#library, dataset, indices, member.offset, encoding, values, this.#contents.file.progress);
          unpack?.(values);
        },
      }));
    }
  }

  /** The depth is limited because links may form a loop. */
  add(entity: unknown, heading: Heading, depth: number): void {
    if (!(isDataset(entity) || isGroup(entity))) return;
    const contents = this.#contents;
    const attribute = attributesOf(entity);
    if (isBookkeeping(heading.name, attribute)) return;
    const reason = reasonToSkip(attribute) ?? (isDataset(entity) ? storageFault(entity) : undefined);
    if (reason) return contents.skip(heading, reason);
    contents.count();
    if (depth > DEEPEST) return;
    const group = fullName(heading);
    if (isGroup(entity)) {
      for (const name of entity.keys()) this.add(entity.get(name), { group, name }, depth + 1);
    } else if (attribute('MATLAB_class') === 'cell' && entity.metadata.total_size <= LIMITS.columns) {
      const cells = entity.metadata.ref_type === 'object' ? (entity.value as Reference[]) : [];
      cells.forEach((cell, i) => this.add(entity.dereference(cell), { group, name: `{${i + 1}}` }, depth + 1));
    } else this.#addNumbers(entity, heading, attribute);
  }
}

export function readHdf5(file: BinaryFile, options: ReadOptions): Promise<Table> {
  return withHdf5(file, (root, library) => {
    const contents = new Contents(file);
    new Listing(root, library, contents).add(root, { name: '' }, 0);
    return channelTable(contents, options);
  });
}
