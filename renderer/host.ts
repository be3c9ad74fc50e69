/** The page's only way to the host. */
import { InputError, messageOf } from '../core/errors.ts';
import type { ActionName, InputOf, OutputOf, Refusal, Reply } from '../main/api/types.ts';

export interface Problem {
  message: string;
  field?: string;
}

const UPLOAD_SLICE = 8 * 2 ** 20;
const token = new URLSearchParams(location.search).get('token');
const headers: HeadersInit = token ? { authorization: `Bearer ${token}` } : {};
/** Those that one move of a slider makes. They travel together, so their plots are drawn in one frame. */
const GATHERED: ActionName[] = ['headline', 'plot'];

async function post<T>(path: string, body: BodyInit): Promise<T> {
  const response = await fetch(`/api/${path}`, { method: 'POST', body, headers }).catch(() => {
    throw new Error('Rhob is no longer running. Start it again; your work is saved.');
  });
  const answer = await response.json();
  if (!response.ok) throw new InputError((answer as Refusal).error, (answer as Refusal).field);
  return answer;
}

let gathering: { calls: object[]; replies: Promise<Reply[]> } | undefined;

function gather(request: object): Promise<Reply> {
  const calls: object[] = [];
  gathering ??= {
    calls,
    replies: Promise.resolve().then(() => {
      gathering = undefined;
      return post<Reply[]>('batch', JSON.stringify(calls));
    }),
  };
  const index = gathering.calls.push(request) - 1;
  return gathering.replies.then((replies) => replies[index]);
}

/** Every call goes as a batch, whose refusals come back with status 200: a half-typed formula is no console error. */
export async function call<Name extends ActionName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const reply = GATHERED.includes(name)
    ? await gather({ name, input })
    : (await post<Reply[]>('batch', JSON.stringify([{ name, input }])))[0];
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

/** Messages are shared with the command line, so the flags that they mention are taken out here. */
export function problemOf(error: unknown): Problem {
  const message = messageOf(error)
    .replace(/ \((--|rhob )[^)]*\)|, as in --set [^.]*/g, '')
    .replace(/ with (--[a-z-]+( comma| point)?( or )?)+/g, ' in the form');
  return { message, field: error instanceof InputError ? error.field : undefined };
}

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
