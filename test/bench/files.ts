/** Long traces as text and in each binary format, from the command's start to its answer. */
import {
  appendFileSync,
  closeSync,
  createWriteStream,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createDeflate, gzipSync } from 'node:zlib';
import h5wasm from 'h5wasm/node';
import { pack, tdmsSegment } from '../support/binary-files.ts';
import { profiled, secondsOf } from './measure.ts';

const TEXT_FRAMES = 1e7;
const CHANNEL_FRAMES = 3e7;
const CHANNELS = 4;
/** Every file repeats one block of frames, which is quick to write and no quicker to read. */
const BLOCK = 100_000;
const CHUNK = 1 << 20;
const CROSSINGS_A_BLOCK = 200;

const signal = Float64Array.from(
  { length: BLOCK },
  (_, i) => 1.5 * Math.cos((Math.PI * CROSSINGS_A_BLOCK * i) / BLOCK) + 0.05 * Math.sin(i * i),
);

function writeBlocks(path, header, blocks, block) {
  const file = openSync(path, 'w');
  writeSync(file, header);
  for (let i = 0; i < blocks; i++) writeSync(file, block(i));
  closeSync(file);
}

/** A command's peak memory includes its parent's, so no file is ever held whole here. */
function forEachChunk(path, use) {
  const file = openSync(path, 'r');
  const buffer = Buffer.alloc(CHUNK);
  for (let size = readSync(file, buffer); size; size = readSync(file, buffer)) use(buffer.subarray(0, size));
  closeSync(file);
}

function writeText(path, header, printTime, printValue, encode = Buffer.from) {
  const cells = Array.from(signal, printValue);
  const block = (b) => encode(cells.map((cell, i) => printTime(b * BLOCK + i) + cell).join(''));
  writeBlocks(path, encode(header), TEXT_FRAMES / BLOCK, block);
}

const TEXTS = {
  CSV: (path) =>
    writeText(
      path,
      'time,x\n',
      (i) => `${(2 * i) / 1000},`,
      (x) => `${x.toPrecision(6)}\n`,
    ),
  'CSV, gzip': (path) =>
    writeText(
      path,
      'time,x\n',
      (i) => `${(2 * i) / 1000},`,
      (x) => `${x.toPrecision(6)}\n`,
      (text) => gzipSync(text, { level: 1 }),
    ),
  '19 digits, as numpy.savetxt': (path) =>
    writeText(
      path,
      'time x\n',
      (i) => `${i} `,
      (x) => `${x.toExponential(18)}\n`,
    ),
};

const BINARIES = {
  '.npy'(path) {
    const text = `{'descr': '<f8', 'fortran_order': False, 'shape': (${CHANNEL_FRAMES}, ${CHANNELS}), }`.padEnd(117);
    const rows = new Float64Array(BLOCK * CHANNELS).map((_, i) => signal[Math.floor(i / CHANNELS)]);
    writeBlocks(path, Buffer.from(`\x93NUMPY\x01\0\x76\0${text}\n`, 'latin1'), CHANNEL_FRAMES / BLOCK, () => rows);
  },
  '.tdms, interleaved'(path) {
    const channels = Array.from({ length: CHANNELS }, (_, i) => ({
      path: `/'g'/'c${i}'`,
      code: 'f8',
      values: [...signal],
    }));
    const segment = tdmsSegment(channels, { interleaved: true });
    writeBlocks(path, '', CHANNEL_FRAMES / BLOCK, () => segment);
  },
  async '.mat, compressed'(path) {
    const bytes = 8 * CHANNEL_FRAMES;
    const header = pack('u4', [14, 56 + bytes, 6, 8, 6, 0, 5, 8, CHANNEL_FRAMES, 1, 1, 1, 0x78, 0, 9, bytes]);
    const variable = [header, ...new Array(CHANNEL_FRAMES / BLOCK).fill(Buffer.from(signal.buffer))];
    await pipeline(variable, createDeflate({ level: 1, chunkSize: CHUNK }), createWriteStream(`${path}.z`));
    writeFileSync(path, `${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`);
    for (let i = 0; i < CHANNELS; i++) {
      appendFileSync(path, pack('u4', [15, statSync(`${path}.z`).size]));
      forEachChunk(`${path}.z`, (chunk) => appendFileSync(path, chunk));
    }
    rmSync(`${path}.z`);
  },
  async '.h5'(path) {
    await h5wasm.ready;
    const file = new h5wasm.File(path, 'w');
    for (let i = 0; i < CHANNELS; i++) {
      const dataset = file.create_dataset({ name: `c${i}`, data: signal, maxshape: [null], chunks: [BLOCK] });
      dataset.resize([CHANNEL_FRAMES]);
      for (let row = BLOCK; row < CHANNEL_FRAMES; row += BLOCK) dataset.write_slice([[row, row + BLOCK]], signal);
    }
    file.close();
  },
};

export default async function files(at, report) {
  async function measure(name, write, frames, flags) {
    const path = at('trace');
    await write(path);
    const plain = await secondsOf(() => forEachChunk(path, () => undefined));
    const { seconds, megabytes, result } = await profiled(['events', path, '--from=-1', '--to=1', ...flags]);
    rmSync(path);
    if (result.frames !== frames || result.events !== (frames / BLOCK) * CROSSINGS_A_BLOCK)
      throw new Error(`${name}: ${result.events} events in ${result.frames} frames`);
    report(
      name,
      `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB; ${(seconds / plain).toFixed(0)}× a bare read of the file`,
    );
  }
  for (const [name, write] of Object.entries(TEXTS))
    await measure(`10⁷ frames, ${name} (goal 2 s)`, write, TEXT_FRAMES, []);
  for (const [name, write] of Object.entries(BINARIES)) {
    const flags = ['--column', String(CHANNELS), '--frame-time', '1'];
    await measure(`3 × 10⁷ frames, ${name} (goal 5 s, 600 MB)`, write, CHANNEL_FRAMES, flags);
  }
}
