/** `rhob [PROJECT]`: the desktop window where Electron is installed, and the browser otherwise. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../core/errors.ts';
import { installed } from '../../installation.ts';
import { electronBinary, hasDisplay } from '../electron-binary.ts';

/** An exit with an error sooner than this means that the window never opened. */
const START_MS = 10_000;

async function openWindow(binary: string, project: string[]): Promise<boolean> {
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const start = Date.now();
  const child = spawn(binary, [installed(), ...sandbox, ...project], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  const [code] = await once(child, 'exit').catch(() => [1]);
  return code === 0 || child.killed || Date.now() - start > START_MS;
}

export default async function window(path: string | undefined): Promise<void> {
  if (path && !/\.rhob$/i.test(path) && !existsSync(path)) {
    throw new InputError(`"${path}" is neither a command nor a .rhob project. rhob --help lists the commands.`);
  }
  const binary = hasDisplay() ? electronBinary() : undefined;
  if (binary && (await openWindow(binary, path ? [resolve(path)] : []))) return;
  const reason = binary
    ? 'Electron did not start'
    : electronBinary()
      ? 'There is no display'
      : 'The Electron binary is not available here';
  console.error(`${reason}, so Rhob is serving its window to a browser instead.`);
  await (await import('./serve.ts')).default(path, { open: true });
}
