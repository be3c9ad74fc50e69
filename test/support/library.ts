import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { launch, ROOT, succeed } from './cli.ts';

/** The manual's examples, each with what its comments say that it prints. */
export const EXAMPLES = [...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
  ([, code]) => ({ code, printed: [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, text]) => text) }),
);

/** Runs them from a folder in which `rhob` is installed. Native modules are switched off. */
export async function expectExamplesToRun(folder) {
  expect(EXAMPLES.length).toBeGreaterThan(3);
  for (const { code, printed } of EXAMPLES) {
    const flags = ['--no-addons', '--input-type=module', '--eval', code];
    const output = await succeed(launch(process.execPath, flags, { cwd: folder, env: { NO_COLOR: '1' } }));
    expect(output.trim().split('\n')).toEqual(printed);
  }
}

/** Type-checks a strict program against the declarations that are installed in a folder. */
export async function expectDeclarationsToCheck(folder, write) {
  const program = write(
    'check.mts',
    `import { simulate, theory, type Model } from 'rhob';
     const model: Model = { potential: 'double-well', memory: [[0.5, 1]] };
     export const mean: number = theory(model).mean;
     export const durations: Float64Array = (await simulate(model, { method: 'brute-force' })).durations;
     // @ts-expect-error
     theory({ potentail: 'x' });`,
  );
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  expect(await succeed(launch(process.execPath, [compiler, ...flags, program], { cwd: folder }))).toBe('');
}
