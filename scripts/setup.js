// Makes a checkout ready: installs the dependencies if they are missing, and builds if a source is newer than the
// build. It runs before anything is installed, so it is plain JavaScript for Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['core', 'main', 'renderer', 'scripts', 'docs', 'README.md', 'package.json'];
const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path @returns {number} */
function newest(path) {
  if (!existsSync(path)) return 0;
  if (!statSync(path).isDirectory()) return statSync(path).mtimeMs;
  return Math.max(0, ...readdirSync(path).map((name) => newest(join(path, name))));
}

/** @param {string} command @param {string} [cure] @returns {void} */
function run(command, cure) {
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
  if (status === 0) return;
  if (cure) console.error(cure);
  process.exit(status ?? 1);
}

/**
 * better-sqlite3 ships its binaries, and says `"gypfile": false`. npm drops that whenever it writes the lock file, and
 * would then run node-gyp, which needs Python and a download. npm 11 heeds `allowScripts`; npm 10 needs the line.
 * @param {string} lock @returns {void}
 */
function keepFromCompiling(lock) {
  if (!existsSync(lock)) return;
  const text = readFileSync(lock, 'utf8');
  const mended = text.replace(/("node_modules\/better-sqlite3": \{)(\s+)(?="version")/, '$1$2"gypfile": false,$2');
  if (mended === text) return;
  const { atime, mtime } = statSync(lock);
  writeFileSync(lock, mended);
  utimesSync(lock, atime, mtime);
}

keepFromCompiling(join(root, 'package-lock.json'));
// In the middle of an install, `prepare` finds the packages in place before npm has recorded them.
const recorded =
  process.env.npm_lifecycle_event === 'prepare' ? Infinity : newest(join(root, 'node_modules/.package-lock.json'));
if (!existsSync(join(root, 'node_modules/vite')) || recorded + 2000 < newest(join(root, 'package-lock.json'))) {
  // `npm ci` first empties node_modules. That may hold the Node which is running this, and Windows deletes no running
  // program. `npm install` follows the same lock file, and replaces only what has changed.
  const runsFromModules = realpathSync(process.execPath).startsWith(join(realpathSync(root), 'node_modules') + sep);
  run(
    `npm ${runsFromModules ? 'install --no-save' : 'ci'} --include=dev --include=optional --loglevel=error`,
    'The packages could not be installed. Mend what npm says above, close Rhob if it is running, and run "npm ci".',
  );
}
if (newest(join(root, 'out/built')) < Math.max(...SOURCES.map((path) => newest(join(root, path)))))
  run('npm run --silent build');
