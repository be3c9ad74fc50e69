/** The binary formats, told apart by their first bytes and never by a file's name. Each loads only when it is needed. */
import type { ReadOptions, Table } from '../../../core/data/index.ts';
import type { BinaryFile } from './binary-file.ts';
import { channelTable, Contents } from './channels.ts';
import * as igor from './igor.ts';

export interface Format {
  /** `start` holds the file's first `SNIFFED_BYTES`, or all of a shorter one. */
  sniff(start: Buffer): boolean;
  read(file: BinaryFile, options: ReadOptions): Promise<Table>;
}

export const SNIFFED_BYTES = 4096;

function holds(start: Buffer, text: string, at = 0): boolean {
  return start.toString('latin1', at, at + text.length) === text;
}

/** A reader for a format whose module lists a file's channels. Only the wanted ones are then read. */
function ofChannels(
  load: () => Promise<{ list(file: BinaryFile, contents: Contents): Promise<void> }>,
): Format['read'] {
  return async (file, options) => {
    const contents = new Contents(file);
    await (await load()).list(file, contents);
    return channelTable(contents, options);
  };
}

/** The first that matches reads the file. If none does, it is text. */
export const FORMATS: Format[] = [
  { sniff: (start) => holds(start, '\x93NUMPY'), read: ofChannels(() => import('./numpy.ts')) },
  {
    sniff: (start) => holds(start, 'PK\x03\x04'),
    read: async (file, options) => (await import('./archive.ts')).readArchive(file, options),
  },
  {
    // Also NetCDF-4, and MATLAB 7.3, which puts a header of its own first.
    sniff: (start) => [0, 512, 1024, 2048].some((at) => holds(start, '\x89HDF\r\n\x1a\n', at)),
    read: async (file, options) => (await import('./hdf5.ts')).readHdf5(file, options),
  },
  {
    sniff: (start) => holds(start, '\0\x01IM', 124) || holds(start, '\x01\0MI', 124),
    read: ofChannels(() => import('./matlab.ts')),
  },
  { sniff: (start) => holds(start, 'TDSm'), read: ofChannels(() => import('./tdms.ts')) },
  {
    sniff: (start) => holds(start, 'CDF\x01') || holds(start, 'CDF\x02'),
    read: ofChannels(() => import('./netcdf.ts')),
  },
  // A wave has no signature, so its module is needed to tell one.
  { sniff: igor.isIgorWave, read: ofChannels(async () => igor) },
];

const REFUSED: [RegExp, what: string, action: string][] = [
  [
    /^80(02|03|04|05)/,
    'a Python pickle, which Rhob never opens, since one can run code',
    'Save the arrays with numpy.savez',
  ],
  [/^54445368/, 'the index of a TDMS file', 'Choose the .tdms file beside it'],
  [/^d0cf11e0/, 'an old Office file', 'Save it as .xlsx or CSV'],
  [/^(425a683.3141|fd377a585a|28b52ffd|377abcaf)/, 'compressed in another way than gzip', 'Unpack it first'],
  [/^53514c69746520666f726d6174/, 'a project or another database', 'Open it as a project'],
  [/^4d41544c4142.{0,20}4d41542d66696c65/, 'a MATLAB file that is damaged or cut short', 'Copy or save it again'],
];

/** What a file is, if it is of a kind that people may well try and Rhob does not read. */
export function refusedKind(start: Buffer): { what: string; action: string } | undefined {
  const found = REFUSED.find(([signature]) => signature.test(start.toString('hex', 0, 32)));
  return found && { what: found[1], action: found[2] };
}
