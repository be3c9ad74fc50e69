/** Before `npm start`: runs Electron's own installer once, and gives up within seconds if no bytes arrive. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { electronBinary, hasDisplay } from '../main/cli/electron-binary.ts';
import { installed } from '../main/installation.ts';

const PATIENCE_MS = 6000;

if (hasDisplay() && !electronBinary()) {
  const folder = mkdtempSync(join(tmpdir(), 'rhob-electron-'));
  const env = { ...process.env, TMPDIR: folder, TEMP: folder, TMP: folder };
  const installer = spawn(process.execPath, [installed('node_modules', 'electron', 'install.js')], {
    stdio: 'ignore',
    env,
  });
  const timer = setTimeout(() => {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
    const arriving = entries.some((entry) => entry.isFile() && statSync(join(entry.parentPath, entry.name)).size > 0);
    const unpacking = statSync(installed('node_modules', 'electron', 'dist'), { throwIfNoEntry: false });
    if (arriving || unpacking) console.error('Downloading Electron, once…');
    else installer.kill();
  }, PATIENCE_MS);
  await once(installer, 'exit');
  clearTimeout(timer);
  rmSync(folder, { recursive: true, force: true });
}
