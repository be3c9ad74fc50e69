/** Opens Rhob's window: in Electron where its binary is installed, and otherwise in Chrome or Chromium. */
import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import axe from 'axe-core';
import { _electron, chromium } from 'playwright-core';
import { electronBinary, hasDisplay } from '../../main/cli/electron-binary.ts';
import { ROOT, serve } from './cli.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const browserPath = [process.env.CHROME_PATH ?? '', ...onPath, ...PLACES].find(existsSync);
const electronPath = hasDisplay() ? electronBinary() : undefined;

export const DRIVER = electronPath ? 'Electron' : browserPath ? 'Chromium' : undefined;

async function inBrowser(home, project, viewport) {
  const server = await serve(home, ...(project ? [project] : []));
  const browser = await chromium.launch({ executablePath: browserPath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await (
    await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] })
  ).newPage();
  return {
    page,
    origin: server.url.origin,
    load: () => page.goto(server.url.href),
    async saveDownload(action, path) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      copyFileSync(await download.path(), path);
    },
    async choosePath(action, path) {
      await action();
      const field = page.getByRole('dialog').getByLabel('Path');
      await page.getByRole('list', { name: 'Folder' }).waitFor();
      await field.fill(path);
      await field.press('Enter');
    },
    close: (signal) => Promise.all([browser.close(), server.stop(signal)]),
  };
}

async function inElectron(home, project, viewport) {
  const args = [ROOT, `--user-data-dir=${join(home, 'electron')}`, ...(project ? [project] : [])];
  const app = await _electron.launch({ executablePath: electronPath, args, env: { ...process.env, RHOB_HOME: home } });
  const page = await app.firstWindow();
  await page.setViewportSize(viewport);
  return {
    page,
    origin: 'rhob://app',
    load: () => page.waitForLoadState(),
    async saveDownload(action, path) {
      const saved = app.evaluate(
        ({ session }, target) =>
          new Promise((resolve) =>
            session.defaultSession.once(
              'will-download',
              (_, item) => (item.setSavePath(target), item.once('done', () => resolve())),
            ),
          ),
        path,
      );
      await Promise.all([saved, action()]);
    },
    async choosePath(action, path) {
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = dialog.showSaveDialog = async () => ({
          canceled: false,
          filePath,
          filePaths: [filePath],
        });
      }, path);
      await action();
    },
    close: (signal) => (signal ? app.process().kill(signal) : app.close()),
  };
}

export async function openWindow(
  home,
  project,
  { viewport = { width: 1100, height: 700 }, colorScheme = 'light' } = {},
) {
  const window = await (electronPath ? inElectron : inBrowser)(home, project, viewport);
  const { page, origin } = window;
  /** Console messages, uncaught errors, requests to other places, and what axe finds. */
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on(
    'request',
    (request) => request.url().startsWith(origin) || /^(data|blob):/.test(request.url()) || faults.push(request.url()),
  );
  await page.emulateMedia({ colorScheme });
  await window.load();
  await page.getByRole('main').waitFor();

  /** Checks the view with axe, and keeps a screenshot if RHOB_SCREENSHOTS names a folder. */
  async function inspect(name) {
    await sleep(process.env.RHOB_SCREENSHOTS ? 900 : 100);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    faults.push(...serious.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}`));
    if (!process.env.RHOB_SCREENSHOTS) return;
    mkdirSync(process.env.RHOB_SCREENSHOTS, { recursive: true });
    await page.screenshot({ path: join(process.env.RHOB_SCREENSHOTS, `${name}-${colorScheme}-${viewport.width}.png`) });
  }

  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    ...window,
    faults,
    inspect,
    button,
    field: (label) => page.getByLabel(label, { exact: true }),
    results: () => page.getByRole('region', { name: 'Results' }).innerText(),
    plotText: (title) => page.getByRole('img', { name: title, exact: true }).textContent(),
    download: async (name, path) => (await window.saveDownload(() => button(name).click(), path), readFileSync(path)),
    async importFile(path) {
      await button('Import…').click();
      await page.getByLabel('File to import').setInputFiles(path);
      await page.getByRole('region', { name: 'First rows' }).waitFor();
    },
  };
}
