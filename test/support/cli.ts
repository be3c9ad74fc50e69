import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = join(import.meta.dirname, '..', '..');
export const BIN = join(ROOT, 'bin', 'rhob.js');

/** A new folder. Call it for a path inside; `.write` makes a file there, and `.remove` ends it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rhob-test-'));
  const at = (name = '') => join(folder, name);
  const write = (name, content) => (writeFileSync(at(name), content), at(name));
  return Object.assign(at, { write, remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }) });
}

/** Starts any program. `done` gives its status and output. */
export function launch(command, args, options = {}) {
  const child = spawn(command, args.map(String), { ...options, env: { ...process.env, ...options.env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const done = new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (status) => resolve({ status, ...output })),
  );
  return { child, done };
}

/** Strings are split at spaces; an array's items are passed as they are. */
const words = (args) => args.flatMap((arg) => (Array.isArray(arg) ? arg : String(arg).split(' ')));

export const start = (...args) => launch(process.execPath, [BIN, ...words(args)]);
export const rhob = (...args) => start(...args).done;

export async function succeed({ done }) {
  const { status, stdout, stderr } = await done;
  if (status !== 0) throw new Error(`Exit ${status}: ${stderr}${stdout.slice(-2000)}`);
  return stdout;
}

export const json = async (...args) => JSON.parse(await succeed(start(...args, '--json')));

/** Waits for a started `rhob serve` to print its address. */
export async function served({ child, done }) {
  const line = new Promise((resolve) =>
    createInterface(child.stdout).on('line', (text) => text.startsWith('http') && resolve(text)),
  );
  const url = new URL(await Promise.race([line, done.then(({ stderr }) => Promise.reject(new Error(stderr)))]));
  const call = async (name, input = {}, project = undefined) => {
    const headers = { authorization: `Bearer ${url.searchParams.get('token')}` };
    const body = JSON.stringify({ project, calls: [{ name, input }] });
    const [{ value, error, field }] = await (
      await fetch(new URL('/api/calls', url), { method: 'POST', headers, body })
    ).json();
    if (error) throw Object.assign(new Error(error), { field });
    return value;
  };
  return { url, call, stop: (signal = 'SIGTERM') => (child.kill(signal), done) };
}

export const serve = (home, ...args) =>
  served(launch(process.execPath, [BIN, 'serve', '--no-open', ...args], { env: { RHOB_HOME: home } }));
