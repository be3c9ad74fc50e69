/** A binary file as a list of named channels, and that list as a table in which only the wanted ones are read. */
import {
  emptyTable,
  fullName,
  keptColumns,
  namesTime,
  SAMPLE_ROWS,
  tooManyRows,
  unitSymbolIn,
  type Axis,
  type Column,
  type Heading,
  type ReadOptions,
  type Table,
} from '../../../core/data/index.ts';
import { InputError } from '../../../core/errors.ts';
import { formatCount } from '../../../core/format.ts';
import { LIMITS } from '../../../core/limits.ts';
import type { BinaryFile } from './binary-file.ts';

export interface Channel extends Heading {
  length: number;
  axis?: Axis;
  /** Whether even its start is slow to reach, behind much compressed data. */
  buried?: boolean;
  /** Fills the array with its first values. */
  read(values: Float64Array): Promise<void>;
}

export const MOST_CHANNELS = 20_000;
/** The first rows of this many channels are read before the choice among them. */
const MOST_SAMPLED = 64;
/** Only a trace has more rows than this. */
const LONG = LIMITS.durations;
/** Times within this share of a step of a straight line say nothing but the step. */
const EVEN = 1e-3;
/** A trace and its times. */
const MOST_VALUES = 2 * LIMITS.frames;

export class Contents {
  readonly file: BinaryFile;
  readonly channels: Channel[] = [];
  /** Named things that are not channels, each with the reason, which is given to whoever chooses it. */
  readonly unread: Column[] = [];
  readonly settings = new Map<string, string>();
  readonly notes: string[] = [];
  #entries = 0;

  constructor(file: BinaryFile) {
    this.file = file;
  }

  /** Counts anything found in the file against the limit. */
  count(): void {
    if (++this.#entries > MOST_CHANNELS)
      throw new InputError(
        `${this.file.source} has more than the limit of ${formatCount(MOST_CHANNELS)} channels.`,
        'file',
      );
  }

  add(channel: Channel): void {
    if (!channel.length) return this.skip(channel, 'it is empty');
    this.count();
    this.channels.push(channel);
  }

  skip({ name, group }: Heading, reason: string): void {
    this.count();
    this.unread.push({
      name,
      group,
      length: 0,
      numeric: false,
      values: new Float64Array(),
      fault: reason,
      misprint: reason,
    });
  }
}

/** A long channel goes into memory that threads can share without a copy: `spare`, if that is given. */
async function valuesOf(channel: Channel, most: number, spare?: Float64Array): Promise<Float64Array> {
  const count = Math.min(channel.length, most);
  const values = spare ?? (count > LONG ? new Float64Array(new SharedArrayBuffer(8 * count)) : new Float64Array(count));
  await channel.read(values);
  return values;
}

function evenStepOf(times: Float64Array): number | undefined {
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  for (let row = 0; row < times.length; row++) {
    if (!(Math.abs(times[row] - times[0] - row * step) < EVEN * step)) return undefined;
  }
  return step;
}

/** Single numbers beside longer arrays are settings, such as a frame time. */
async function withoutSingleNumbers({ channels, settings }: Contents): Promise<Channel[]> {
  const arrays = channels.filter(({ length }) => length > 1);
  const singles = channels.filter(({ length, buried }) => length === 1 && !buried).slice(0, MOST_SAMPLED);
  const stated = new Map<string, Set<number>>();
  for (const single of singles)
    stated.set(single.name, (stated.get(single.name) ?? new Set()).add((await valuesOf(single, 1))[0]));
  for (const [name, values] of stated) if (values.size === 1) settings.set(name, String([...values][0]));
  return arrays.length ? arrays : channels;
}

export async function channelTable(contents: Contents, options: ReadOptions): Promise<Table> {
  const { source, mostRows, previewRows = Infinity } = options;
  const channels = await withoutSingleNumbers(contents);
  if (!channels.length) {
    const reasons = contents.unread
      .slice(0, 3)
      .map((column) => ` ${fullName(column) || 'Its array'}: ${column.fault}.`);
    throw new InputError(`${source} holds no array of numbers that Rhob reads.${reasons.join('')}`, 'file');
  }
  const table = { ...emptyTable(source, contents.settings), notes: contents.notes };
  let clocks = 0;
  for (const [index, channel] of channels.entries()) {
    const { name, group, length, axis, unit } = channel;
    const sampled = (index < MOST_SAMPLED && !channel.buried) || (namesTime(channel) && clocks++ < LIMITS.columns);
    const values = sampled ? await valuesOf(channel, SAMPLE_ROWS) : new Float64Array();
    table.columns.push({
      name,
      group,
      length,
      axis,
      unit: unit ? unitSymbolIn(unit) : undefined,
      numeric: true,
      values,
    });
  }
  table.columns.push(...contents.unread);

  const kept = (keptColumns(table, options) ?? []).filter(({ numeric }) => numeric);
  const lengths = kept.map(({ length = 0 }) => Math.min(length, previewRows));
  if (lengths.some((length) => length > mostRows)) throw tooManyRows(options);
  if (lengths.reduce((total, length) => total + length, 0) > MOST_VALUES)
    throw new InputError(`${source} holds more than the limit of ${formatCount(MOST_VALUES)} numbers.`, 'file');
  // A trace's times come second among the kept. If they are even, their memory can hold its positions.
  let spare: Float64Array | undefined;
  for (const column of new Set(kept.toReversed())) {
    if (column.values.length === column.length) continue;
    const values = await valuesOf(channels[table.columns.indexOf(column)], previewRows, spare);
    column.evenStep = column === kept[1] && values.length > LONG ? evenStepOf(values) : undefined;
    spare = column.evenStep ? values : undefined;
    column.values = spare ? values.slice(0, SAMPLE_ROWS) : values;
  }
  return { ...table, rows: lengths[0] ?? Math.min(channels[0].length, previewRows) };
}
