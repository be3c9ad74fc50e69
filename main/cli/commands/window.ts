/** `rhob [PROJECT]`: the desktop window where Electron is installed, and the browser otherwise. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../core/errors.ts';
import { installed } from '../../installation.ts';
import { electronBinary, hasDisplay } from '../electron-binary.ts';
import { explainFailure } from '../electron-failure.ts';

/** An exit with an error sooner than this means that the window never opened. */
const START_MS = 10_000;
/** How long Electron's helpers may keep its output open after it has ended. */
const LAST_WORDS_MS = 500;

/** Gives the reason if the window did not open. */
async function openWindow(binary: string, project: string[]): Promise<string | undefined> {
  // An installed app finds its own code.
  const program = process.versions.electron ? [] : [installed()];
  const sandbox = process.env.RHOB_NO_SANDBOX === '1' ? ['--no-sandbox'] : [];
  const start = Date.now();
  const isStarting = (): boolean => Date.now() - start < START_MS;
  const child = spawn(binary, [...program, ...sandbox, ...project], {
    stdio: ['inherit', 'inherit', 'pipe'],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let printed = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    process.stderr.write(text);
    if (isStarting()) printed += text;
  });
  child.once('exit', () => setTimeout(() => child.stderr.destroy(), LAST_WORDS_MS).unref());
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  const [code] = await once(child, 'close').catch(() => [1]);
  return code === 0 || child.killed || !isStarting() ? undefined : explainFailure(binary, printed);
}

async function tryDesktop(path: string | undefined): Promise<string | undefined> {
  const binary = electronBinary();
  if (!binary) return 'The Electron binary is not available here.';
  if (!hasDisplay()) return 'There is no display.';
  return openWindow(binary, path ? [resolve(path)] : []);
}

export default async function window(path: string | undefined): Promise<void> {
  if (path && !/\.rhob$/i.test(path) && !existsSync(path)) {
    throw new InputError(`"${path}" is neither a command nor a .rhob project. rhob --help lists the commands.`);
  }
  const failure = await tryDesktop(path);
  if (!failure) return;
  console.error(`${failure} Rhob is serving its window to a browser instead.`);
  await (await import('./serve.ts')).default(path, { open: true });
}
