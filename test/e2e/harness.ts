import { test as base, expect } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { DRIVER, openWindow } from '../support/window.ts';

if (!DRIVER && process.env.CI) throw new Error('The end-to-end tests need Electron, Chrome or Chromium.');
if (!DRIVER) console.warn('Skipped the end-to-end tests: neither Electron nor Chrome nor Chromium is installed.');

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
