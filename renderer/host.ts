/** The page's only way to the host. */
import { InputError, messageOf } from '../core/errors.ts';
import type { ActionName, InputOf, OutputOf, Refusal, Reply } from '../main/api/types.ts';

export interface Problem {
  message: string;
  field?: string;
}

/** Electron copies each slice on the thread that moves its window. */
const UPLOAD_SLICE = 2 ** 20;
const token = new URLSearchParams(location.search).get('token');
const headers: HeadersInit = token ? { authorization: `Bearer ${token}` } : {};

async function post<T>(path: string, body: BodyInit): Promise<T> {
  // An edit that is saved as the page closes must outlive it, which only small requests can.
  const keepalive = document.hidden && typeof body === 'string' && body.length < 20_000;
  const response = await fetch(`/api/${path}`, { method: 'POST', body, headers, keepalive }).catch(() => {
    throw new Error('Rhob is no longer running. Start it again; your work is saved.');
  });
  const answer = await response.json();
  if (!response.ok) throw new InputError((answer as Refusal).error, (answer as Refusal).field);
  return answer;
}

let project: string | undefined;

/** Names the project that later calls mean, so that none can land in another. */
export function addressProject(path: string): void {
  project = path;
}

function send(calls: object[]): Promise<Reply[]> {
  return post('calls', JSON.stringify({ project, calls }));
}

let gathering: { calls: object[]; replies: Promise<Reply[]> } | undefined;

/** A view's plots travel together, so they are drawn in one frame. */
function gather(request: object): Promise<Reply> {
  const calls: object[] = [];
  gathering ??= {
    calls,
    replies: Promise.resolve().then(() => {
      gathering = undefined;
      return send(calls);
    }),
  };
  const index = gathering.calls.push(request) - 1;
  return gathering.replies.then((replies) => replies[index]);
}

/** Throws an InputError, with its field, if the host refuses. */
export async function call<Name extends ActionName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const reply = name === 'plot' ? await gather({ name, input }) : (await send([{ name, input }]))[0];
  if ('error' in reply) throw new InputError(reply.error, reply.field);
  return reply.value as OutputOf<Name>;
}

export async function upload(file: Blob, onProgress: (share: number) => void): Promise<string> {
  const id = await call('startUpload', {});
  for (let start = 0; start < file.size; start += UPLOAD_SLICE) {
    onProgress(start / file.size);
    await post(`uploads/${id}`, await file.slice(start, start + UPLOAD_SLICE).arrayBuffer());
  }
  return id;
}

/** The window shows a problem beside the field that it names, so its cure needs no more words. */
export function problemOf(error: unknown): Problem {
  return { message: messageOf(error), field: error instanceof InputError ? error.field : undefined };
}
