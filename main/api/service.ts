/** All that a host asks of its session. Bodies come and go as bytes, which pass between threads without a copy. */
import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { openProject } from '../workbench/projects.ts';
import { saveFiles } from '../workbench/save-files.ts';
import type { Session } from '../workbench/session.ts';
import type { Action } from './actions/action.ts';
import { ACTIONS } from './actions/index.ts';
import { describeFailure } from './refusals.ts';
import type { ActionName, Reply } from './types.ts';

export interface Service {
  /** The answer to POST /api/calls, as JSON. */
  calls(body: ArrayBuffer): Promise<ArrayBuffer>;
  upload(id: string, slice: ArrayBuffer): Promise<void>;
  /** Writes a form's files where the user says. False if that is cancelled. */
  save(form: ArrayBuffer, contentType: string): Promise<boolean>;
  open(path: string): Promise<void>;
  close(): Promise<void>;
}

const NAMES = Object.keys(ACTIONS) as ActionName[];
const CALLS = z.object({
  project: z.string().optional(),
  calls: z.array(z.object({ name: z.enum(NAMES), input: z.unknown() })).max(100),
});

function checked<Input>(schema: z.ZodType<Input>, input: unknown): Input {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = String(path.findLast((part) => typeof part === 'string') ?? 'request');
  throw new InputError(`${field}: ${message}.`, field);
}

function parsed(body: ArrayBuffer): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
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

export function createService(session: Session): Service {
  return {
    async calls(body) {
      const { project, calls } = checked(CALLS, parsed(body));
      const replies = calls.map(({ name, input }): Promise<Reply> =>
        session.perform(() => dispatch(session, project, name, input)).then((value) => ({ value }), describeFailure),
      );
      return new TextEncoder().encode(JSON.stringify(await Promise.all(replies))).buffer;
    },
    upload: async (id, slice) => session.uploads.append(id, new Uint8Array(slice)),
    async save(form, contentType) {
      if (!session.dialogs) throw new InputError('Only the desktop app can choose where to save.');
      const fields = await new Response(form, { headers: { 'Content-Type': contentType } }).formData();
      return saveFiles(session.dialogs, session.workbench.project.path, fields.getAll('files') as File[]);
    },
    open: (path) => session.perform(() => openProject(session, path)),
    close: () => session.close(),
  };
}
