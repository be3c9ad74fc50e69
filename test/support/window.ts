/** Opens Rhob's window: in Electron where its binary is installed, and otherwise in Chrome or Chromium. */
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import axe from 'axe-core';
import { _electron, chromium } from 'playwright-core';
import { expect } from 'vitest';
import { electronBinary, hasDisplay } from '../../main/cli/electron-binary.ts';
import { ROOT, serve } from './cli.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
export const browserPath = [process.env.CHROME_PATH ?? '', ...onPath, ...PLACES].find(existsSync);
const electronPath = hasDisplay() ? electronBinary() : undefined;

const USUAL_LOOK = { viewport: { width: 1100, height: 700 }, colorScheme: 'light' };

export const DRIVER = electronPath ? 'Electron' : browserPath ? 'Chromium' : undefined;

let launched;
let shared = false;

async function closeBrowser() {
  await (await launched)?.close();
  launched = undefined;
}

/** Keeps one browser for all later windows, until the function that it gives is called. */
export function shareBrowser() {
  shared = true;
  return closeBrowser;
}

async function inBrowser(home, project, viewport) {
  launched ??= chromium.launch({ executablePath: browserPath, args: ['--disable-gpu', '--disable-quic'] });
  const server = await serve(home, ...(project ? [project] : []));
  const context = await (await launched).newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  return {
    page,
    origin: server.url.origin,
    load: (tab) => tab.goto(server.url.href),
    newTab: () => context.newPage(),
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
    close(signal) {
      // The page may poll once more after its server has gone, which is no fault.
      for (const tab of context.pages()) tab.removeAllListeners('console');
      return Promise.all([shared ? context.close() : closeBrowser(), server.stop(signal)]);
    },
  };
}

async function inElectron(home, project, viewport) {
  const args = [ROOT, `--user-data-dir=${join(home, 'electron')}`, ...(project ? [project] : [])];
  const app = await _electron.launch({ executablePath: electronPath, args, env: { ...process.env, RHOB_HOME: home } });
  const page = await app.firstWindow();
  await page.setViewportSize(viewport);

  async function choosePath(action, path) {
    await app.evaluate(({ dialog }, filePath) => {
      dialog.showOpenDialog = dialog.showSaveDialog = async () => ({
        canceled: false,
        filePath,
        filePaths: [filePath],
      });
    }, path);
    await action();
  }

  return {
    page,
    origin: 'rhob://app',
    load: (tab) => tab.waitForLoadState(),
    async newTab() {
      const opened = app.waitForEvent('window');
      await app.evaluate(({ BrowserWindow }) => new BrowserWindow({ width: 1100, height: 700 }).loadURL('rhob://app/'));
      return opened;
    },
    async saveDownload(action, path) {
      rmSync(path, { force: true });
      await choosePath(action, path);
      await expect.poll(() => existsSync(path)).toBe(true);
    },
    choosePath,
    close: (signal) => (signal ? app.process().kill(signal) : app.close()),
  };
}

/** The typeset numbers in a text, in which a power may have lost its rise: 1.5 × 10−6, 10^−6. */
export function numbersIn(text) {
  const numbers = text.matchAll(/(?:(−?[\d.]+) × )?10(?:\^|(?=−)|(?<=× 10))(−?\d+)|−?\d[\d.]*/g);
  return [...numbers].map(([whole, digits = '1', power]) =>
    Number((power ? `${digits}e${power}` : whole).replaceAll('−', '-')),
  );
}

/** Reads and works one page. */
export function controlsOf(page) {
  const controls = {
    page,
    button: (name) => page.getByRole('button', { name, exact: true }),
    field: (label) => page.getByLabel(label, { exact: true }),
    results: () => page.getByRole('region', { name: 'Results' }).innerText(),
    plotText: (title) => page.getByRole('img', { name: title, exact: true }).locator('..').textContent(),
    /** The ends of a plot's axes, from its description. */
    async plotView(title) {
      const text = await page.getByRole('img', { name: title, exact: true }).getAttribute('aria-description');
      const [x0, x1, y0, y1] = (text ?? '')
        .split(/ (?:from|to) /)
        .slice(1)
        .map((end) => numbersIn(end)[0]);
      return { x: [x0, x1], y: [y0, y1] };
    },
    /** Does something, and gives the plot's view once it has changed. */
    async viewAfter(title, action) {
      const before = await controls.plotView(title);
      await action();
      await expect.poll(() => controls.plotView(title)).not.toEqual(before);
      return controls.plotView(title);
    },
    pane: (name) => page.getByRole('region', { name, exact: true }),
    /** The place at these shares of a plot's width and height. */
    async placeOn(title, across, down) {
      const { x, y, width, height } = await page.getByRole('img', { name: title, exact: true }).boundingBox();
      return [x + across * width, y + down * height];
    },
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 3 });
      await page.mouse.up();
    },
    /** Asks the host, as the page does. */
    async call(name, input = {}) {
      const [{ value, error }] = await page.evaluate(
        async (body) => {
          const headers = { authorization: `Bearer ${new URLSearchParams(location.search).get('token')}` };
          return (await fetch('/api/calls', { method: 'POST', headers, body })).json();
        },
        JSON.stringify({ calls: [{ name, input }] }),
      );
      if (error) throw new Error(error);
      return value;
    },
  };
  return controls;
}

export async function openWindow(home, project, look) {
  let { viewport, colorScheme } = { ...USUAL_LOOK, ...look };
  const window = await (electronPath ? inElectron : inBrowser)(home, project, viewport);
  const { page, origin } = window;
  /** Console messages, uncaught errors, requests to other places, and what axe finds. */
  const faults = [];

  async function start(tab) {
    tab.setDefaultTimeout(60_000);
    tab.on('console', (message) => faults.push(message.text()));
    tab.on('pageerror', (error) => faults.push(error.stack));
    tab.on('request', (request) => {
      if (!request.url().startsWith(origin) && !/^(data|blob):/.test(request.url())) faults.push(request.url());
    });
    await tab.emulateMedia({ colorScheme });
    await window.load(tab);
    await tab.getByRole('main').waitFor();
    return controlsOf(tab);
  }

  /** Checks the view with axe, and keeps a screenshot if RHOB_SCREENSHOTS names a folder. */
  async function inspect(name) {
    await sleep(process.env.RHOB_SCREENSHOTS ? 900 : 100);
    if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() =>
      globalThis.axe.run({ preload: false, resultTypes: ['violations'] }),
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    faults.push(...serious.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}`));
    if (!process.env.RHOB_SCREENSHOTS) return;
    mkdirSync(process.env.RHOB_SCREENSHOTS, { recursive: true });
    await page.screenshot({ path: join(process.env.RHOB_SCREENSHOTS, `${name}-${colorScheme}-${viewport.width}.png`) });
  }

  const controls = await start(page);
  const { button } = controls;
  return {
    ...window,
    ...controls,
    faults,
    inspect,
    async reload(newLook) {
      ({ viewport, colorScheme } = { ...USUAL_LOOK, ...newLook });
      await page.setViewportSize(viewport);
      await page.emulateMedia({ colorScheme });
      await page.reload();
      await page.getByRole('main').waitFor();
    },
    /** A second tab on the same project. */
    openTab: async () => start(await window.newTab()),
    download: async (name, path) => (await window.saveDownload(() => button(name).click(), path), readFileSync(path)),
    async importFile(path) {
      await button('Import…').click();
      await page.getByLabel('File to import').setInputFiles(path);
      await page.getByRole('region', { name: 'First rows' }).waitFor();
    },
  };
}
