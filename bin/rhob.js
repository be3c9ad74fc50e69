#!/usr/bin/env node
// Starts the command line. Rhob needs Node 22.14, the first with both its own SQLite and Node-API 10. An older Node
// hands over to the newer one that is installed as an optional dependency.
const { createRequire, enableCompileCache } =
  process.getBuiltinModule?.('node:module') ?? (await import('node:module'));

/** @returns {string} */
function newerNode() {
  try {
    return createRequire(import.meta.url).resolve(`node/bin/node${process.platform === 'win32' ? '.exe' : ''}`);
  } catch {
    console.error(
      `rhob: Node ${process.versions.node} is too old, and the optional package "node" is not installed. Install Node 22.14 or later.`,
    );
    process.exit(1);
  }
}

if (Number(process.versions.napi) >= 10) {
  const cache = enableCompileCache?.().directory;
  // Threads find it by this name.
  if (cache) process.env.NODE_COMPILE_CACHE ??= cache;
  // A launcher that is killed outright cannot forward the signal, so its end ends this process too.
  if (process.env.RHOB_LAUNCHER)
    process.once('disconnect', () => process.kill(process.pid, 'SIGKILL')).channel?.unref();
  await import(new URL('../out/main/cli.js', import.meta.url).href);
} else {
  const { spawn } = await import('node:child_process');
  const env = { ...process.env, RHOB_LAUNCHER: '1' };
  const child = spawn(newerNode(), process.argv.slice(1), { stdio: ['inherit', 'inherit', 'inherit', 'ipc'], env });
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    for (const forwarded of signals) process.removeAllListeners(forwarded);
    if (signal) process.kill(process.pid, signal);
    else process.exit(code);
  });
}
