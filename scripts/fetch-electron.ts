/**
 * Before `npm start`: installs Electron's binary, once, or says why it cannot. Electron's own installer drops the cause
 * of a failure and waits five minutes on a silent server, so the file is first brought into the cache that it reads.
 */
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { electronBinary, hasDisplay } from '../main/cli/electron-binary.ts';
import { installed } from '../main/installation.ts';

const SILENCE_SECONDS = 45;
const installer = installed('node_modules', 'electron', 'install.js');
const fromElectron = createRequire(installer);
const { env } = process;

/** The downloader reads only these variables, and only when asked to. npm passes its own settings as npm_config_*. */
function adoptProxySettings(): void {
  const proxy = env.https_proxy || env.HTTPS_PROXY || env.npm_config_https_proxy || env.npm_config_proxy;
  const exceptions = env.no_proxy || env.NO_PROXY || env.npm_config_noproxy;
  if (proxy) env.https_proxy = proxy;
  // A mirror may be plain HTTP.
  if (env.npm_config_proxy && !env.HTTP_PROXY) env.http_proxy ||= env.npm_config_proxy;
  if (exceptions) env.no_proxy = exceptions.replace(/\s+/g, ',');
  if (proxy || env.http_proxy || env.HTTP_PROXY) env.ELECTRON_GET_USE_PROXY = 'true';
}

async function download(): Promise<void> {
  const { downloadArtifact } = await import(pathToFileURL(fromElectron.resolve('@electron/get')).href);
  const controller = new AbortController();
  const giveUp = (): void => controller.abort(new Error(`nothing arrived for ${SILENCE_SECONDS} s`));
  const silence = setTimeout(giveUp, 1000 * SILENCE_SECONDS);
  function getProgressCallback({ percent }: { percent: number }): void {
    silence.refresh();
    if (process.stderr.isTTY) process.stderr.write(`\r${Math.floor(100 * percent)}%\r`);
  }
  try {
    await downloadArtifact({
      version: fromElectron('./package.json').version,
      artifactName: 'electron',
      platform: process.platform,
      arch: process.arch,
      cacheRoot: env.electron_config_cache,
      checksums: fromElectron('./checksums.json'),
      downloadOptions: { quiet: true, signal: controller.signal, getProgressCallback },
    });
  } finally {
    clearTimeout(silence);
  }
}

/** A failed fetch says no more than "fetch failed". Its causes say why. */
function reasonsOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  const inner = error instanceof AggregateError ? error.errors[0] : error.cause;
  return [error.message, ...reasonsOf(inner)].filter(Boolean);
}

if (hasDisplay() && !electronBinary()) {
  adoptProxySettings();
  console.error(`Downloading Electron, once${env.ELECTRON_GET_USE_PROXY ? ', through your proxy' : ''}…`);
  try {
    await download();
    spawnSync(process.execPath, [installer], { stdio: 'inherit' });
  } catch (error) {
    console.error(`Electron could not be downloaded: ${reasonsOf(error).join(': ')}
Set HTTPS_PROXY if you need a proxy, NODE_EXTRA_CA_CERTS if it signs with its own certificate, or ELECTRON_MIRROR for a mirror.
"npm start -- serve" uses the browser without trying.`);
  }
}
