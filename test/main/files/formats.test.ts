import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { previewFile } from '../../../main/files/preview.ts';
import { readDurations, readProfile, readTrace } from '../../../main/files/readers.ts';
import { igorWave, pack, tdmsSegment } from '../../support/binary-files.ts';
import { ROOT, scratchFolder } from '../../support/cli.ts';

const at = scratchFolder();
afterAll(() => at.remove());

// The numbers of test/fixtures/formats/make.py.
const COUNTS = Array.from({ length: 60 }, (_, i) => ((7 * i) % 23) - 11);
const X = COUNTS.map((count) => count / 4);
const OTHER = X.map((_, i) => Math.cos(i));
const GRID = Array.from({ length: 13 }, (_, i) => i / 4 - 1.5);
const ENERGY = GRID.map((x) => 3 * (1 - x * x) ** 2);

const WAVEFORM = { wf_increment: 0.002, unit_string: 'nm' };
const channels = (from, to, more = {}) => [
  { path: "/'Run'/'other'", code: 'f4', values: OTHER.slice(from, to), ...more },
  { path: "/'Run'/'Bead''s x'", code: 'f8', values: X.slice(from, to), properties: WAVEFORM, ...more },
];
const scale = (number, kind, values) =>
  Object.fromEntries(
    [['Scale_Type', kind], ...Object.entries(values).map(([name, value]) => [`${kind}_${name}`, value])].map(
      ([name, value]) => [`NI_Scale[${number}]_${name}`, value],
    ),
  );
const daqmx = (properties) =>
  tdmsSegment(
    [
      { path: "/'Card'/'ai0'", code: 'i2', values: COUNTS.toReversed(), daqmx: { offset: 0, width: 4 } },
      {
        path: "/'Card'/'ai1'",
        code: 'i2',
        values: COUNTS,
        daqmx: { offset: 2, width: 4 },
        properties: { ...WAVEFORM, ...properties },
      },
    ],
    { interleaved: true },
  );
const matlabHeader = (mark) => Buffer.from('MATLAB 5.0 MAT-file'.padEnd(124) + mark, 'latin1');
/** A variable x of doubles, with its name in a small element. */
const matlabVariable = (rows, storedType, data, big) =>
  Buffer.concat([
    pack('u4', [14, 48 + data.length, 6, 8, 6, 0, 5, 8, rows, 1, 0x10001], big),
    Buffer.from('x\0\0\0'),
    pack('u4', [storedType, data.length], big),
    data,
  ]);

const MADE = {
  'chunks.tdms': tdmsSegment([{ path: '/', properties: { name: 'a' } }, ...channels(0, 60)], { chunks: 4, big: true }),
  'interleaved.tdms': Buffer.concat(
    [0, 30].map((from) => tdmsSegment(channels(from, from + 30), { interleaved: true })),
  ),
  'segments.tdms': Buffer.concat([
    tdmsSegment(channels(0, 10)),
    tdmsSegment(channels(10, 20, { listed: false })),
    tdmsSegment(channels(20, 30, { index: 'same' }).toReversed()),
    tdmsSegment(
      [
        { path: "/'Run'/'Bead''s x'", index: 'none' },
        { ...channels(0, 10)[0], listed: false },
      ],
      { newList: false },
    ),
    tdmsSegment(
      [
        channels(30, 45)[1],
        { ...channels(0, 10)[0], listed: false },
        { path: "/'New'/'n'", code: 'i4', values: [1, 2] },
      ],
      { newList: false },
    ),
    tdmsSegment([channels(45, 60)[1]]),
  ]),
  'running.tdms': Buffer.concat([
    tdmsSegment(channels(0, 60), { interleaved: true, unfinished: true }),
    Buffer.alloc(7),
  ]),
  'daqmx.tdms': daqmx({
    NI_Number_Of_Scales: 3,
    ...scale(1, 'Polynomial', { Coefficients_Size: 2, 'Coefficients[0]': 4, 'Coefficients[1]': 0.5, Input_Source: 0 }),
    ...scale(2, 'Linear', { Slope: 0.5, Y_Intercept: -2, Input_Source: 1 }),
  }),
  'thermocouple.tdms': daqmx(scale(1, 'Thermocouple', {})),
  'two-rates.tdms': Buffer.concat([
    tdmsSegment(channels(0, 30)),
    tdmsSegment(channels(30, 60, { properties: { wf_increment: 0.004 } })),
  ]),
  'new.ibw': igorWave(X, { step: 0.002, axisUnit: 's', unit: 'nanometres' }),
  'old.ibw': igorWave(X, { version: 2, big: true, code: 'f4', step: 0.5, axisUnit: 'ms', unit: 'nm' }),
  'matrix.ibw': igorWave([...X.map((_, i) => i / 2), ...X], { big: true, shape: [60, 2] }),
  'profile.ibw': igorWave(ENERGY, { start: -1.5, step: 0.25, axisUnit: 'nm', unit: 'kT' }),
  'durations.ibw': igorWave(
    X.slice(0, 20).map((x) => 1 + Math.abs(x)),
    {},
  ),
  // MATLAB stores whole doubles in the narrowest type that holds them.
  'big-endian.mat': Buffer.concat([matlabHeader('\x01\0MI'), matlabVariable(60, 3, pack('i2', COUNTS, true), true)]),
};
const bytesOf = (name) => MADE[name] ?? readFileSync(join(ROOT, 'test/fixtures/formats', name));
const fileOf = (name, bytes = bytesOf(name)) => ({ path: at.write(name, bytes), source: basename(name) });

const IN_SECONDS = { frameTime: 0.002, timeUnit: 's', lengthUnit: 'nm' };
const HOLED = { values: X.toSpliced(30, 1), starts: [0, 30] };

test.each([
  ['fortran.npy', '3'],
  ['rows.npy', '3'],
  ['records.npy', 'pos/2'],
  ['arrays.npz', 'half'],
  ['arrays.npz', 'counts', { values: COUNTS }],
  ['arrays.npz', 'wide', { values: COUNTS }],
  ['arrays.npz', 'atoms/2/1'],
  ['arrays.npz', 'table/3'],
  ['dated.npz', undefined, { frameTime: 12_801, timeUnit: 'ns' }],
  ...['plain.mat', 'compressed.mat'].flatMap((name) => [
    ...['row', 'column', 'table/3', 'run.ext', 'runs/2/ext', 'cells{2}'].map((column) => [name, column]),
    [name, 'counts', { values: COUNTS }],
    [name, 'inner.ext', { frameTime: 1 }],
  ]),
  ['big-endian.mat', 'x', { values: COUNTS }, 0.5],
  ['v73.mat', 'table/3'],
  ['v73.mat', 'ext'],
  ['v73.mat', 'cells{2}', {}, 0.5],
  ['bluelake.h5', '/Force HF/Force 1x', { frameTime: 1 / 78125, timeUnit: 's' }],
  ['bluelake.h5', 'distance 1', { frameTime: 0.010000001, timeUnit: 's', lengthUnit: 'um' }],
  ['bluelake.h5', 'Force LF/Force 1x', { frameTime: 0.02, timeUnit: 's' }],
  ['layouts.h5', 'big/3'],
  ['layouts.h5', 'half', {}, 0.5],
  ['layouts.h5', 'records/big/x'],
  ['layouts.h5', 'records/mixed/x'],
  ['layouts.h5', 'value', { timeUnit: 'ps', lengthUnit: 'nm' }],
  ['packed.nc', 'packed', { ...HOLED, timeUnit: 'ms' }],
  ['packed.nc', 'unwritten', { ...HOLED, timeUnit: 'ms' }],
  ['classic.nc', 'packed', { ...HOLED, timeUnit: 'ps' }],
  ['classic.nc', 'pairs/2', { timeUnit: 'ps' }],
  ['chunks.tdms', "Bead's x", IN_SECONDS],
  ['interleaved.tdms', "Run/Bead's x", IN_SECONDS],
  ['segments.tdms', "/'Run'/'Bead''s x'", IN_SECONDS],
  ['running.tdms', '2', IN_SECONDS],
  ['daqmx.tdms', 'ai1', IN_SECONDS],
  ['new.ibw', undefined, IN_SECONDS],
  ['old.ibw', undefined, { timeUnit: 'ms', lengthUnit: 'nm' }],
  ['matrix.ibw', undefined],
])('reads the trace in %s, channel %s', async (name, column, expected = {}, frameTime = undefined) => {
  const { trace } = await readTrace(fileOf(name), { column, frameTime });
  expect({ ...trace, values: [...trace.values] }).toEqual({ values: X, starts: [0], frameTime: 0.5, ...expected });
});

test.each([
  ['fortran.npy', '3'],
  ['compressed.mat', 'row'],
  ['layouts.h5', 'value'],
  ['chunks.tdms', '2'],
  ['new.ibw'],
])('reads %s through gzip', async (name, column) => {
  const { trace } = await readTrace(fileOf('packed.gz', gzipSync(bytesOf(name))), { column });
  expect([...trace.values]).toEqual(X);
});

test.each([
  ['even', 0, [0]],
  ['with a gap', 7, [0, 600_000]],
])('a long channel keeps its values and its times: %s', async (_, gap, starts) => {
  const rows = 1_100_000;
  const numbers = new Float64Array(2 * rows);
  for (let row = 0; row < rows; row++) {
    numbers[row] = (row + (row < 600_000 ? 0 : gap)) / 8;
    numbers[rows + row] = X[row % X.length];
  }
  const header = bytesOf('fortran.npy').toString('latin1', 0, 128).replace('(60, 3), }     ', `(${rows}, 2), }`);
  const { trace } = await readTrace(
    fileOf('long.npy', Buffer.concat([Buffer.from(header, 'latin1'), Buffer.from(numbers.buffer)])),
    {},
  );
  expect([trace.frameTime, trace.starts, trace.values.length]).toEqual([0.125, starts, rows]);
  expect(trace.values.every((value, row) => value === X[row % X.length])).toBe(true);
});

test.each(['profile.npy', 'results.npz', 'profile.ibw', 'classic.nc'])('reads the profile in %s', async (name) => {
  expect((await readProfile(fileOf(name), { quantity: 'energy' })).profile).toMatchObject({ x: GRID, values: ENERGY });
});

test.each(['results.npz', 'durations.ibw'])('reads the durations in %s', async (name) => {
  expect([...(await readDurations(fileOf(name))).durations.values]).toEqual(X.slice(0, 20).map((x) => 1 + Math.abs(x)));
});

test.each([
  ['profile.npy', 'energy'],
  ['new.ibw', 'trace'],
  ['bluelake.h5', 'trace'],
  ['profile.ibw', 'energy'],
  ['durations.ibw', 'durations'],
])('the preview of %s guesses its kind', async (name, kind) => {
  expect(await previewFile(fileOf(name), {})).toMatchObject({ kind, isText: false });
});

test.each([
  ['objects.npy', undefined, /Python objects, and Rhob never unpickles/],
  ['arrays.npz', undefined, /Which column.*1 half, 2 counts/],
  ['arrays.npz', 'wave', /wave.*complex/],
  ['arrays.npz', 'nothing', /no column "nothing"/],
  ['compressed.mat', 'note', /holds text/],
  ['compressed.mat', 'ext', /more than one column "ext".*run\/ext/],
  ['v73.mat', 'note', /holds text/],
  ['bluelake.h5', 'Force 1x', /more than one.*Force HF\/Force 1x.*Force LF\/Force 1x/],
  ['layouts.h5', 'lzf', /compressed with lzf/],
  ['layouts.h5', 'half', /no column of times/],
  ['thermocouple.tdms', 'ai1', /scale of the kind "Thermocouple"/],
  ['two-rates.tdms', "Bead's x", /frame time changes/],
])('refuses %s, channel %s', async (name, column, message) => {
  await expect(readTrace(fileOf(name), { column })).rejects.toThrow(message);
});

const SAMPLES = [
  ['records.npy', 'pos/2'],
  ['arrays.npz', 'table/3'],
  ['dated.npz', 'x'],
  ['plain.mat', 'run.ext'],
  ['compressed.mat', 'run.ext'],
  ['classic.nc', 'packed'],
  ['segments.tdms', '2'],
  ['daqmx.tdms', 'ai1'],
  ['matrix.ibw', '2'],
];

test.each([...SAMPLES, ['bluelake.h5', '1'], ['v73.mat', '1']])('a cut %s is refused', async (name, column) => {
  const cut = bytesOf(name).subarray(0, -21);
  await expect(readTrace(fileOf(name, cut), { column })).rejects.toThrow(/damaged or cut short/);
});

test('an HDF5 file that was damaged reads once it is mended in place', async () => {
  const spoilt = Buffer.from(bytesOf('bluelake.h5').toString('latin1').replaceAll('TREE\x01', 'TRAP\x01'), 'latin1');
  const column = 'Force HF/Force 1x';
  await expect(readTrace(fileOf('mended.h5', spoilt), { column })).rejects.toThrow(/damaged/);
  const { trace } = await readTrace(fileOf('mended.h5', bytesOf('layouts.h5')), { column: 'value' });
  expect([...trace.values]).toEqual(X);
});

test('a cut gzip file, a false length, a bomb and a pickle are refused', async () => {
  const refuses = (bytes, message) =>
    expect(readTrace(fileOf('bad', bytes), { frameTime: 1 })).rejects.toThrow(message);
  await refuses(gzipSync(X.join('\n')).subarray(0, -9), /cut short/);
  await refuses(
    Buffer.from(bytesOf('fortran.npy').toString('latin1').replace('(60, 3), }      ', '(60000000, 3), }'), 'latin1'),
    /ends before the 60000000 × 3 values/,
  );
  const members = (text) => Buffer.concat(new Array(4000).fill(gzipSync(Buffer.alloc(1e6, text))));
  await refuses(members('0 0 0 0 0 0 0 0 0 0\n'), /unpacks to over 200 times/);
  await refuses(members('\n'), /lines in a row that hold no numbers/);
  await refuses(Buffer.concat([gzipSync(bytesOf('fortran.npy')), members('\0')]), /unpacks to over 200 times/);
  const variable = matlabVariable(2e7, 9, Buffer.alloc(1000), false);
  variable.writeUInt32LE(16e7, 52);
  const packed = deflateSync(variable);
  await refuses(Buffer.concat([matlabHeader('\0\x01IM'), pack('u4', [15, packed.length]), packed]), /ends before/);
  await refuses(Buffer.from('800495', 'hex'), /pickle/);
});

test.each(SAMPLES)('%s, with bytes changed, is read or refused, and never crashes', async (name, column) => {
  const original = bytesOf(name);
  // The headers are near the ends.
  const place = fc.oneof(
    fc.nat(400),
    fc.nat(original.length - 1),
    fc.nat(300).map((back) => original.length - 1 - back),
  );
  const change = fc.tuple(place, fc.oneof(fc.constantFrom(0, 1, 0x39, 0x7f, 0xff), fc.nat(255)));
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 4 }), async (changes) => {
      const bytes = Buffer.from(original);
      for (const [index, byte] of changes) bytes[index] = byte;
      const outcome = await readTrace(fileOf(name, bytes), { column }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
      else expect(outcome.trace.values.length).toBeLessThan(original.length);
    }),
    { seed: 1, numRuns: 40 },
  );
});
