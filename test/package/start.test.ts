/** The way from a clone to a window, in a copy of the files concerned. The mirror, the proxy and Electron are made here. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launch, ROOT, scratchFolder, served, succeed } from '../support/cli.ts';

const at = scratchFolder();
const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules/electron/package.json'), 'utf8'));
/** What Electron prints on Ubuntu 24.04, unless it is told to do without its sandbox. */
const ABORTING = `#!/bin/sh
case "$*" in *--no-sandbox*) exit 0 ;; esac
echo '[1:0614/163124.425381:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.' >&2
kill -KILL $$
`;
const archive = zipSync({ electron: Buffer.from(ABORTING), version: Buffer.from(version) });
const tunnels = [];
const mirror = createServer(({ url }, response) =>
  response.writeHead(url.startsWith('/good/') ? 200 : 404).end(archive),
);
const proxy = createServer().on('connect', ({ url }, socket) => {
  tunnels.push(url);
  const onward = connect(mirror.address().port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
  socket.pipe(onward).pipe(socket);
  for (const end of [socket, onward]) end.on('error', () => undefined);
});
const addressOf = (server) => `http://127.0.0.1:${server.address().port}`;
const withoutProxies = Object.fromEntries(
  Object.keys(process.env).flatMap((name) => (/proxy|mirror/i.test(name) ? [[name, undefined]] : [])),
);

function run(words, env = {}) {
  const own = { DISPLAY: ':none', RHOB_HOME: at('home'), electron_config_cache: at('cache'), PATH: at('no-browser') };
  return launch(process.execPath, words, { cwd: at(), env: { ...withoutProxies, ...own, ...env } });
}

beforeAll(async () => {
  const parts = [
    'package.json',
    'bin',
    'out',
    'migrations',
    'scripts',
    'main/installation.ts',
    'main/cli/electron-binary.ts',
  ];
  const installer = ['install.js', 'package.json'].map((name) => `node_modules/electron/${name}`);
  for (const part of [...parts, ...installer]) cpSync(join(ROOT, part), at(part), { recursive: true });
  for (const name of ['@electron', '@electron-internal', 'piscina'])
    symlinkSync(join(ROOT, 'node_modules', name), at(`node_modules/${name}`));
  const sums = {
    [`electron-v${version}-linux-${process.arch}.zip`]: createHash('sha256').update(archive).digest('hex'),
  };
  at.write('node_modules/electron/checksums.json', JSON.stringify(sums));
  await Promise.all([mirror, proxy].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
});

afterAll(() => {
  for (const server of [mirror, proxy]) server.close().closeAllConnections();
  at.remove();
});

const fetchElectron = (env) => run(['scripts/fetch-electron.ts'], env).done;

test('a download that fails gives its reason and the cure, and lets the start go on', async () => {
  const hangingUp = createServer(({ socket }) => socket.destroy()).listen(0, '127.0.0.1');
  await once(hangingUp, 'listening');
  expect(await fetchElectron({ ELECTRON_MIRROR: `${addressOf(hangingUp)}/` })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/fetch failed: other side closed[^]*HTTPS_PROXY/),
  });
  hangingUp.close();
  expect((await fetchElectron({ ELECTRON_MIRROR: `${addressOf(mirror)}/bad/` })).stderr).toMatch(/404/);
});

test('the download goes through the proxy in npm’s settings', async () => {
  await fetchElectron({ ELECTRON_MIRROR: `${addressOf(mirror)}/good/`, npm_config_proxy: addressOf(proxy) });
  expect(tunnels).toEqual([new URL(addressOf(mirror)).host]);
  expect(readFileSync(at('node_modules/electron/dist/electron'), 'utf8')).toBe(ABORTING);
});

test('where the sandbox is denied, Rhob names the cure and serves; it goes without the sandbox only if told', async () => {
  chmodSync(at('node_modules/electron/dist/electron'), 0o755);
  const window = await served(run(['bin/rhob.js']));
  expect((await window.call('project')).name).toBe('My project');
  expect((await window.stop()).stderr).toMatch(/Ubuntu[^]*sudo chmod 4755 \S*dist\/chrome-sandbox[^]*browser instead/);
  expect(await run(['bin/rhob.js'], { RHOB_NO_SANDBOX: '1' }).done).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('set-up never empties the folder that holds the Node running it', async () => {
  for (const folder of ['tools', 'node_modules/vite', 'node_modules/node']) mkdirSync(at(folder));
  chmodSync(at.write('tools/npm', '#!/bin/sh\necho "$1" >> asked\n'), 0o755);
  utimesSync(at.write('node_modules/.package-lock.json', '{}'), 0, 0);
  at.write('package-lock.json', '{}');
  cpSync(process.execPath, at('node_modules/node/node'));
  const env = { PATH: at('tools') + delimiter + process.env.PATH, npm_lifecycle_event: 'prestart' };
  for (const node of [at('node_modules/node/node'), process.execPath])
    await succeed(launch(node, ['scripts/setup.js'], { cwd: at(), env }));
  expect(readFileSync(at('asked'), 'utf8').match(/install|ci/g)).toEqual(['install', 'ci']);
});
