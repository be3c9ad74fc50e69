import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// The cluster, packaging and long suites need system packages or minutes, so they have scripts of their own.
const SUITES = { cluster: 'test/cluster', package: 'test/package', long: 'test/long' };
const suite = SUITES[process.env.RHOB_SUITE ?? process.env.npm_lifecycle_event?.replace('test:', '')];

// Every test file, and every command that one starts, then strips and compiles each source only once.
process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, 'node_modules', '.cache', 'node');

const shared = {
  testTimeout: suite ? 900_000 : 180_000,
  hookTimeout: suite ? 900_000 : 180_000,
  expect: { poll: { timeout: 60_000 } },
  // Node runs the TypeScript itself, which leaves the numerical loops as fast as in the build.
  experimental: { viteModuleRunner: false, nodeLoader: false },
};
const project = (name, folders, more) => ({ test: { ...shared, name, include: [`${folders}/**/*.test.ts`], ...more } });

// The long suite runs the store's tests and the kills again, on Node's own SQLite.
const onFallback = project('node-sqlite', 'test/main/{store,jobs}', { env: { RHOB_SQLITE: 'node' } });
onFallback.test.include.push('test/long/{drivers,interruptions}.test.ts');

export default defineConfig({
  test: {
    ...shared,
    // The packaging tests build in the checkout, so they take turns.
    maxWorkers: suite === SUITES.package ? 1 : availableParallelism(),
    projects: suite
      ? [project('suite', suite), ...(suite === SUITES.long ? [onFallback] : [])]
      : // The unit tests keep no state, so their files share one loading of the source.
        [project('app', 'test/{main,e2e}'), project('units', 'test/{core,renderer}', { isolate: false })],
  },
});
