/** Compiles the AssemblyScript kernels into a module that core/ can import without reading a file. */
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const OPTIONS = '-O3 --runtime stub --enable simd --noAssert --use abort= --initialMemory 80'.split(' ');

let binary: Uint8Array = new Uint8Array();
const { error, stderr } = await asc.main(['core/sampling/assembly/index.ts', '--outFile', 'kernel.wasm', ...OPTIONS], {
  writeFile: (_, contents) => void (binary = contents as Uint8Array),
});
if (error) throw new Error(stderr.toString());
writeFileSync('core/sampling/kernel.generated.ts', `export const KERNEL_BYTES: number[] = [${binary.join(',')}];\n`);
