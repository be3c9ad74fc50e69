/**
 * Stands in for the `electron` module, with its rules on what comes before `ready`. A window prints a loopback address
 * at which its scheme is served. There, POST /user gives the answers to the next dialogs, or emits an event.
 */
import { EventEmitter } from 'node:events';
import { renameSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const ready = Promise.withResolvers();
const handlers = new Map();
const answers = [];
let isReady = false;
let schemes = [];

export function becomeReady() {
  isReady = true;
  ready.resolve();
}

function requireReady(wanted, what) {
  if (isReady !== wanted) throw new Error(`${what} must come ${wanted ? 'after' : 'before'} the app is ready.`);
}

export const app = Object.assign(new EventEmitter(), {
  commandLine: { hasSwitch: (name) => process.argv.includes(`--${name}`) },
  requestSingleInstanceLock: () => true,
  whenReady: () => ready.promise,
  exit: (code = 0) => process.exit(code),
  quit() {
    let prevented = false;
    app.emit('will-quit', { preventDefault: () => (prevented = true) });
    if (!prevented) app.exit();
  },
});
process.on('SIGTERM', app.quit);

export const protocol = {
  registerSchemesAsPrivileged(list) {
    requireReady(false, 'registerSchemesAsPrivileged');
    schemes = list.filter(({ privileges }) => privileges.standard && privileges.supportFetchAPI);
  },
  handle(scheme, handler) {
    requireReady(true, 'protocol.handle');
    if (schemes.some((known) => known.scheme === scheme)) handlers.set(`${scheme}:`, handler);
  },
};

/** As Electron's lib/browser/api/protocol.ts makes a request: the body is a Buffer, and no header gives its length. */
async function relay(address, request, response) {
  const body = request.method === 'POST' ? await buffer(request) : null;
  if (request.url === '/user') {
    const { chooses = [], event } = JSON.parse(body);
    answers.push(...chooses);
    if (event) app.emit(...event);
    return response.end();
  }
  const headers = { 'content-type': request.headers['content-type'] ?? '' };
  const url = new URL(request.url, address);
  const answer = await handlers.get(url.protocol)(new Request(url, { method: request.method, headers, body }));
  response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()));
}

const ignore = () => undefined;

export class BrowserWindow {
  webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: ignore });
  isMinimized = () => false;
  focus = ignore;

  constructor() {
    requireReady(true, 'A window');
  }

  async loadURL(address) {
    const server = createServer((request, response) => relay(address, request, response));
    server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
  }
}

export const session = {
  get defaultSession() {
    requireReady(true, 'defaultSession');
    return {
      setPermissionRequestHandler: ignore,
      setPermissionCheckHandler: ignore,
      setSpellCheckerEnabled: ignore,
      setSpellCheckerLanguages: ignore,
    };
  },
};

/** A path chooses it, and null cancels. */
async function choose() {
  const path = answers.shift();
  if (path === undefined) throw new Error('A dialog opened that the test did not expect.');
  return { canceled: !path, filePath: path ?? '', filePaths: path ? [path] : [] };
}

export const dialog = {
  showOpenDialog: choose,
  showSaveDialog: choose,
  showErrorBox: (title, text) => console.error(`${title}: ${text}`),
  async showMessageBox(...input) {
    console.error(input.at(-1).message);
    return { response: 0 };
  },
};

export const shell = { trashItem: async (path) => renameSync(path, `${path}.trashed`) };
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: ignore };
export const nativeTheme = { shouldUseDarkColors: false };
