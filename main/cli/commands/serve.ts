import { requireCount } from '../../../core/limits.ts';
import { createHost } from '../../api/host.ts';
import { listen } from '../../api/server.ts';
import { Session } from '../../workbench/session.ts';
import { openBrowser } from '../browser.ts';
import type { Output } from '../options.ts';
import { print } from '../print.ts';

export default async function serve(
  path: string | undefined,
  flags: Output & { port?: number; open: boolean },
): Promise<void> {
  requireCount(flags.port ?? 0, 0, 65_535, 'The port');
  const session = await Session.start(path);
  try {
    const stopped = new Promise((resolve) =>
      ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)),
    );
    const { url, close } = await listen(createHost(session), flags.port ?? 0);
    const project = session.workbench.project.path;
    print(flags, { url, project }, () => [`${url}\nServing ${project}. Ctrl-C stops it.`]);
    if (flags.open) openBrowser(url);
    await stopped;
    close();
  } finally {
    await session.close();
  }
}
