/** The host: one function from Request to Response, for the desktop window and the browser alike. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { InputError } from '../../core/errors.ts';
import { installed } from '../installation.ts';
import { describeFailure, refusal } from './refusals.ts';
import type { Service } from './service.ts';

export type Host = (request: Request) => Response | Promise<Response>;

const LARGEST_BODY = 64 * 2 ** 20;
const PAGE_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ttf', 'font/ttf'],
]);
/** The page and the typeset formulas set styles on their elements; scripts come from the host alone. */
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
};

export function createHost(service: Service, { onDesktop = false } = {}): Host {
  const app = new Hono();
  // Only the app's own page reaches the desktop's host. Its requests state no length, so a limit would copy each twice.
  if (!onDesktop)
    app.use(
      '/api/*',
      bodyLimit({ maxSize: LARGEST_BODY, onError: () => refusal(413, { error: 'The request is too large.' }) }),
    );
  app.post('/api/calls', async ({ req }) => {
    const replies = await service.calls(await req.arrayBuffer());
    return new Response(replies, { headers: { 'Content-Type': 'application/json' } });
  });
  app.post('/api/uploads/:id', async ({ req }) => {
    await service.upload(req.param('id'), await req.arrayBuffer());
    return Response.json(null);
  });
  // An export may be of any size, and only the desktop's own page can send one.
  if (onDesktop) {
    app.post('/desktop/save', async ({ req }) =>
      Response.json(await service.save(await req.arrayBuffer(), req.header('Content-Type') ?? '')),
    );
  }
  app.get('*', async ({ req }, next) => {
    const path = req.path === '/' ? '/index.html' : req.path;
    const type = /^(\/[\w-][\w.-]*)+$/.test(path) && PAGE_TYPES.get(extname(path));
    const content = type && (await readFile(installed('out', 'renderer', path)).catch(() => undefined));
    return content ? new Response(content, { headers: { ...HEADERS, 'Content-Type': type } }) : next();
  });
  app.notFound(() => refusal(404, { error: 'There is nothing at this address.' }));
  app.onError((error) => refusal(error instanceof InputError ? 400 : 500, describeFailure(error)));
  return (request) => app.fetch(request);
}
