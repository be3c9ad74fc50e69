/** `npm run bench [-- GROUP…]`. The default groups are speed and scale; accuracy and coverage take some minutes more. */
import { availableParallelism, cpus } from 'node:os';
import { scratchFolder } from '../support/cli.ts';

const groups = process.argv.length > 2 ? process.argv.slice(2) : ['speed', 'scale'];
const at = scratchFolder();
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
try {
  for (const group of groups) {
    console.log(`\n${group}`);
    await (await import(`./${group}.ts`)).default(at, (name, result) => console.log(`  ${name.padEnd(58)} ${result}`));
  }
} finally {
  at.remove();
}
