import { requireCount } from '../../../core/limits.ts';
import { startSession } from '../../api/thread/start.ts';
import { openBrowser } from '../browser.ts';
import type { Output } from '../options.ts';
import { print } from '../print.ts';

export default async function serve(
  path: string | undefined,
  flags: Output & { port?: number; open: boolean },
): Promise<void> {
  requireCount(flags.port ?? 0, 0, 65_535, 'The port');
  // The two threads load their code side by side.
  const [session, { createHost }, { listen }] = await Promise.all([
    startSession(path),
    import('../../api/host.ts'),
    import('../../api/server.ts'),
  ]);
  const { project } = session;
  const stopped = new Promise<void>((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())),
  );
  try {
    const { url, close } = await listen(createHost(session), flags.port ?? 0);
    print(flags, { url, project }, () => [`${url}\nServing ${project}. Ctrl-C stops it.`]);
    if (flags.open) openBrowser(url);
    await Promise.race([stopped, session.failure]);
    close();
  } finally {
    await session.close();
  }
}
