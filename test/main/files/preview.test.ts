import { afterAll, expect, test } from 'vitest';
import { previewFile } from '../../../main/files/preview.ts';
import { scratchFolder } from '../../support/cli.ts';

const at = scratchFolder();
afterAll(() => at.remove());
const rows = (format, count = 6) => Array.from({ length: count }, (_, i) => `${format(i, 2 + Math.cos(i))}\n`).join('');

test.each([
  ['energy', 'WHAM', `#Coor\tFree\t+/-\tProb\t+/-\n${rows((x, u) => `${x}\t${u}\t-nan\t0.1\t-nan`)}`],
  ['energy', 'a bare pair of columns', rows((x, u) => `${x} ${u}`)],
  ['energy', 'a long PLUMED grid', `#! FIELDS d file.free\n${rows((x, u) => `${x} ${u}`, 6000)}`],
  ['diffusion', 'a column called D', `z,D (cm^2/s)\n${rows((x, u) => `${x},${u}`)}`],
  ['trace', 'COLVAR', `#! FIELDS time d energy\n${rows((t, x) => `${t} ${x} 0`)}`],
  ['trace', 'AMBER', rows((t, x) => `${t} x: ${x} y: ${x} ${x}`)],
  ['trace', 'a long bare pair of columns', rows((t, x) => `${t} ${x}`, 6000)],
  ['durations', 'one positive column', rows((_, t) => t)],
])('guesses %s for %s', async (kind, _, content) => {
  expect((await previewFile({ path: at.write('file.dat', content), source: 'file.dat' }, {})).kind).toBe(kind);
});
