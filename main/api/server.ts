/** The host on a loopback port, for a browser. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '../../core/errors.ts';
import type { Host } from './host.ts';
import { refusal } from './refusals.ts';

/** Any port, since an SSH tunnel may change it. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

function guarded(host: Host, token: string): Host {
  return (request) => {
    const name = request.headers.get('host') ?? '';
    const origin = request.headers.get('origin');
    if (!OWN_HOST.test(name) || (origin !== null && origin !== `http://${name}`))
      return refusal(403, { error: 'Rhob answers only its own page.' });
    const url = new URL(request.url);
    const given = Buffer.from(
      request.headers.get('authorization')?.replace(/^Bearer /, '') ?? url.searchParams.get('token') ?? '',
    );
    const allowed = given.length === token.length && timingSafeEqual(given, Buffer.from(token));
    // Everything but the page's own files needs the token, however its path is spelled.
    const isPage = ['GET', 'HEAD'].includes(request.method) && !/^\/api(\/|$)/.test(url.pathname);
    return allowed || isPage
      ? host(request)
      : refusal(401, { error: 'Open the address that rhob serve printed, with its token.' });
  };
}

export async function listen(host: Host, port: number): Promise<{ url: string; close(): void }> {
  const token = randomBytes(24).toString('hex');
  const server = createServer(getRequestListener(guarded(host, token), { overrideGlobalObjects: false }));
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(() => {
    throw new InputError(`Port ${port} is in use or not allowed.`, 'port', {
      action: 'Choose another',
      setting: 'port',
    });
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
