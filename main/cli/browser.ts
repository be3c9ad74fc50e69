/** Opens the user's browser on an address that holds the token. */
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inHomeFolder } from '../workbench/recent.ts';
import { hasDisplay } from './electron-binary.ts';

/** Long enough for the slowest browser to start. */
const FORWARDING_MS = 120_000;

/**
 * A page that only this user can read, which forwards to `url`. Other users can read any command line, so the address
 * stays off the browser's. The page is in Rhob's own folder, since a confined browser sees neither /tmp nor hidden files.
 */
function forwardingPage(url: string): string {
  const path = resolve(inHomeFolder(`open-${randomUUID()}.html`));
  const page = `<!doctype html><meta http-equiv="refresh" content="0; url=${url}"><a href="${url}">Open Rhob</a>`;
  writeFileSync(path, page, { mode: 0o600, flag: 'wx' });
  const remove = (): void => rmSync(path, { force: true });
  setTimeout(remove, FORWARDING_MS).unref();
  process.once('exit', remove);
  return path;
}

/** Windows shows a command line to its owner and the administrators alone. */
function commandFor(url: string): string[] {
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler', url];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open', forwardingPage(url)];
}

/** The address has been printed, so a missing browser or an unwritable folder needs no message. */
export function openBrowser(url: string): void {
  if (!hasDisplay()) return;
  try {
    const [command, ...words] = commandFor(url);
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    spawn(command, words, { stdio: 'ignore', detached: true, env })
      .on('error', () => undefined)
      .unref();
  } catch {
    return;
  }
}
