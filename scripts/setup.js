// Makes a checkout ready: installs the dependencies if they are missing, and builds if a source is newer than the
// build. It runs before anything is installed, so it is plain JavaScript for Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['core', 'main', 'renderer', 'scripts', 'package.json'];
const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path @returns {number} */
function newest(path) {
  if (!existsSync(path)) return 0;
  if (!statSync(path).isDirectory()) return statSync(path).mtimeMs;
  return Math.max(0, ...readdirSync(path).map((name) => newest(join(path, name))));
}

/** @param {string} command @returns {void} */
function run(command) {
  // During a global install npm passes its own target down, which would misdirect a nested install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|local_prefix|location|omit|dry_run)$/i.test(name),
  );
  const { status } = spawnSync(command, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
    env: Object.fromEntries(inherited),
  });
  if (status !== 0) process.exit(status ?? 1);
}

// In the middle of an install, `prepare` finds the packages in place before npm has recorded them.
const recorded =
  process.env.npm_lifecycle_event === 'prepare' ? Infinity : newest(join(root, 'node_modules/.package-lock.json'));
if (!existsSync(join(root, 'node_modules/vite')) || recorded + 2000 < newest(join(root, 'package-lock.json'))) {
  run('npm ci --include=dev --include=optional --loglevel=error');
}
if (newest(join(root, 'out/built')) < Math.max(...SOURCES.map((path) => newest(join(root, path)))))
  run('npm run --silent build');
