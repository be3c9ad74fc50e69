import { afterAll, test as base, expect } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { DRIVER, openWindow, shareBrowser } from '../support/window.ts';

if (!DRIVER && process.env.CI) throw new Error('The end-to-end tests need Electron, Chrome or Chromium.');
if (!DRIVER) console.warn('Skipped the end-to-end tests: neither Electron nor Chrome nor Chromium is installed.');

const closeBrowser = shareBrowser();
const folders = [];
let opening;

afterAll(async () => {
  await (await opening)?.close();
  await closeBrowser();
  for (const folder of folders) folder.remove();
});

/** Gives each test a folder, `at`, and `open`. Every window that it opens must end without faults. */
export function windowTest(name, body) {
  base.skipIf(!DRIVER)(`${name} (${DRIVER})`, async () => {
    const at = scratchFolder();
    const windows = [];
    const open = async (project, look) => (windows.push(await openWindow(at('home'), project, look)), windows.at(-1));
    try {
      await body({ at, open });
      expect(windows.flatMap(({ faults }) => faults)).toEqual([]);
    } finally {
      await Promise.allSettled(windows.map((window) => window.close()));
      at.remove();
    }
  });
}

/**
 * Gives `check(name, body)`. The checks of a test file share one window and one host. Each starts on a freshly loaded
 * page with a new project, `at('first.rhob')`, gets the window's controls and `at`, and must end without faults.
 */
export function sharedWindow(title, look) {
  return (name, body) =>
    base.skipIf(!DRIVER)(`${title}: ${name} (${DRIVER})`, async () => {
      const at = scratchFolder();
      folders.push(at);
      const used = Boolean(opening);
      opening ??= openWindow(at('home'), at('first.rhob'), look);
      const window = await opening;
      if (used) {
        await window.call('newProject', { path: at('first.rhob') });
        await window.reload(look);
      }
      window.faults.length = 0;
      await body({ ...window, at });
      expect(window.faults).toEqual([]);
    });
}
