/** The host: one function from Request to Response, for the desktop window and the browser alike. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { InputError, messageOf } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';
import { installed } from '../installation.ts';
import type { Session } from '../workbench/session.ts';
import { ACTIONS, type Action } from './actions.ts';
import type { Refusal } from './types.ts';

export type Host = (request: Request) => Response | Promise<Response>;

const LARGEST_BODY = 64 * 2 ** 20;
const PAGE_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.ttf', 'font/ttf'],
]);
/** ECharts and the typeset formulas set styles on their elements; scripts come from the host alone. */
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
};

export function refusal(status: number, body: Refusal): Response {
  return Response.json(body, { status });
}

async function perform(
  session: Session,
  { schema, handle }: Action<unknown, unknown>,
  request: Request,
): Promise<Response> {
  const input = schema.safeParse(await request.json().catch(() => undefined));
  if (input.success) return Response.json((await handle(session, input.data)) ?? null);
  const [{ path, message }] = input.error.issues;
  const field = String(path.findLast((part) => typeof part === 'string') ?? 'request');
  throw new InputError(`${field}: ${message}.`, field);
}

export function createHost(session: Session): Host {
  const app = new Hono();
  app.use(
    '/api/*',
    bodyLimit({ maxSize: LARGEST_BODY, onError: () => refusal(413, { error: 'The request is too large.' }) }),
  );
  for (const [name, action] of Object.entries(ACTIONS)) {
    app.post(`/api/${name}`, ({ req }) => perform(session, action as Action<unknown, unknown>, req.raw));
  }
  app.post('/api/uploads/:id', async ({ req }) => {
    session.uploads.append(req.param('id'), new Uint8Array(await req.arrayBuffer()));
    return Response.json(null);
  });
  app.get('*', async ({ req }, next) => {
    const path = req.path === '/' ? '/index.html' : req.path;
    const type = /^(\/[\w-][\w.-]*)+$/.test(path) && PAGE_TYPES.get(extname(path));
    const content = type && (await readFile(installed('out', 'renderer', path)).catch(() => undefined));
    return content ? new Response(content, { headers: { ...HEADERS, 'Content-Type': type } }) : next();
  });
  app.notFound(() => refusal(404, { error: 'There is nothing at this address.' }));
  app.onError((error, { req }) => {
    const status = req.header('rhob-refusals') === 'ok' ? 200 : 400;
    if (error instanceof InputError) return refusal(status, { error: error.message, field: error.field });
    if (!(error instanceof SystemFailure)) console.error(error);
    return refusal(500, { error: messageOf(error) });
  });
  return (request) => app.fetch(request);
}
