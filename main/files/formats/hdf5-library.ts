/** The HDF Group's library in WebAssembly (h5wasm), and its failures in users' words. */
import { resolve } from 'node:path';
import type { File } from 'h5wasm/node';
import { InputError, messageOf } from '../../../core/errors.ts';
import type { BinaryFile } from './binary-file.ts';

type H5wasm = typeof import('h5wasm/node');
export type Library = Awaited<H5wasm['ready']>;

/** After a failure the library holds on to what it read of that file, even once it is mended, so a new copy is loaded. */
let failures = 0;

function load(): Promise<H5wasm> {
  return failures
    ? import(/* @vite-ignore */ `${import.meta.resolve('h5wasm/node')}?${failures}`)
    : import('h5wasm/node');
}

function closeOpenFiles({ FS }: Library): void {
  const { streams } = FS as unknown as { streams: (Parameters<typeof FS.close>[0] | null)[] };
  // The first three are standard input, output and error.
  for (const stream of streams.slice(3)) if (stream) FS.close(stream);
}

export async function withHdf5<T>(file: BinaryFile, use: (root: File, library: Library) => Promise<T>): Promise<T> {
  const h5wasm = await load();
  const library = await h5wasm.ready;
  // Otherwise the library prints its errors and carries on.
  library.activate_throwing_error_handler();
  let root: File | undefined;
  try {
    root = new h5wasm.File(resolve(file.path), 'r');
    return await use(root, library);
  } catch (error) {
    if (error instanceof InputError) throw error;
    failures++;
    root = undefined;
    closeOpenFiles(library);
    // The library's message is a stack of calls, with the cause last.
    const causes = [...messageOf(error).matchAll(/#\d+: .* in \w+\(\): (.*)/g)].map((match) => match[1]);
    throw file.damaged(`HDF5 says "${(causes.at(-1) ?? messageOf(error)).slice(0, 120)}"`);
  } finally {
    root?.close();
  }
}
