/** What Electron's executable does, after its lib/browser/init.ts. The first argument is that executable's path. */
import { existsSync, readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [executable, ...words] = process.argv.slice(2);
process.versions.electron = '45.0.0';
process.execPath = executable;
process.argv = [executable, ...words];

if (process.env.ELECTRON_RUN_AS_NODE) await import(pathToFileURL(words[0]).href);
else {
  const url = import.meta.resolve('./electron.ts');
  registerHooks({ resolve: (name, context, next) => next(name === 'electron' ? url : name, context) });
  const folders = ['app.asar', 'app'].map((name) => join(dirname(executable), 'resources', name));
  const folder = folders.find(existsSync);
  const { main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  await import(pathToFileURL(join(folder, main)).href);
  (await import(url)).becomeReady();
}
