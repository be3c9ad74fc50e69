/** `npm run bench [-- GROUP…]`. A group is a file here. The default ones measure speed; docs/performance.md names the rest. */
import { availableParallelism, cpus } from 'node:os';
import { scratchFolder } from '../support/cli.ts';

const SPEED = [
  'speed',
  'scale',
  'slider',
  'pan',
  'stalls',
  'files',
  'lattice',
  'plane',
  'shooting',
  'inference-kernel',
  'inference-scale',
];
const groups = process.argv.length > 2 ? process.argv.slice(2) : SPEED;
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
