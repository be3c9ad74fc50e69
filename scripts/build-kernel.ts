/**
 * Compiles the AssemblyScript kernels into modules that core/ can import without reading a file.
 * FOLDER/assembly/index.ts becomes FOLDER/kernel.generated.ts, unless that is newer than every kernel's source.
 */
import { globSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const OPTIONS = '-O3 --runtime stub --enable simd --noAssert --use abort= --initialMemory 80'.split(' ');

function modified(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

async function compile(entry: string): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...OPTIONS], {
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}

// One kernel may import another's random numbers.
const sources = [...globSync('core/**/assembly/*.ts'), import.meta.filename, 'package-lock.json'];
const newestSource = Math.max(...sources.map(modified));

for (const entry of globSync('core/**/assembly/index.ts')) {
  const target = join(entry, '..', '..', 'kernel.generated.ts');
  if (modified(target) > newestSource) continue;
  const binary = await compile(entry.replaceAll('\\', '/'));
  writeFileSync(target, `export const KERNEL_BYTES: number[] = [${binary.join(',')}];\n`);
}
