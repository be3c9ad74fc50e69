/** The host: one function from Request to Response, for the desktop window and the browser alike. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { z } from 'zod';
import { InputError, messageOf } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';
import { installed } from '../installation.ts';
import { saveFiles } from '../workbench/save-files.ts';
import type { Session } from '../workbench/session.ts';
import type { Action } from './actions/action.ts';
import { ACTIONS } from './actions/index.ts';
import type { ActionName, Refusal, Reply } from './types.ts';

export type Host = (request: Request) => Response | Promise<Response>;

const NAMES = Object.keys(ACTIONS) as ActionName[];
const CALLS = z.object({
  project: z.string().optional(),
  calls: z.array(z.object({ name: z.enum(NAMES), input: z.unknown() })).max(100),
});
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

export function refusal(status: number, body: Refusal): Response {
  return Response.json(body, { status });
}

function checked<Input>(schema: z.ZodType<Input>, input: unknown): Input {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = String(path.findLast((part) => typeof part === 'string') ?? 'request');
  throw new InputError(`${field}: ${message}.`, field);
}

/** `project` is the one that the page has on show. Another page, or the desktop, may have opened a different one since. */
async function dispatch(
  session: Session,
  project: string | undefined,
  name: ActionName,
  input: unknown,
): Promise<unknown> {
  if (project && !session.isOpen(project) && name !== 'pulse' && name !== 'project') {
    throw new InputError('Another project has been opened, so that was not done.');
  }
  const { schema, handle } = ACTIONS[name] as Action<unknown, unknown>;
  return (await handle(session, checked(schema, input))) ?? null;
}

function describeFailure(error: unknown): Refusal {
  if (error instanceof InputError) return { error: error.message, field: error.field, cure: error.cure };
  if (!(error instanceof SystemFailure)) console.error(error);
  return { error: messageOf(error) };
}

export function createHost(session: Session): Host {
  const app = new Hono();
  app.use(
    '/api/*',
    bodyLimit({ maxSize: LARGEST_BODY, onError: () => refusal(413, { error: 'The request is too large.' }) }),
  );
  app.post('/api/calls', async ({ req }) => {
    const { project, calls } = checked(CALLS, await req.json().catch(() => undefined));
    const replies = calls.map(({ name, input }): Promise<Reply> =>
      session.perform(() => dispatch(session, project, name, input)).then((value) => ({ value }), describeFailure),
    );
    return Response.json(await Promise.all(replies));
  });
  app.post('/api/uploads/:id', async ({ req }) => {
    session.uploads.append(req.param('id'), new Uint8Array(await req.arrayBuffer()));
    return Response.json(null);
  });
  // An export may be of any size, and only the desktop's own page can send one.
  app.post('/desktop/save', async ({ req }, next) => {
    if (!session.dialogs) return next();
    const files = (await req.formData()).getAll('files') as File[];
    return Response.json(await saveFiles(session.dialogs, session.workbench.project.path, files));
  });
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
