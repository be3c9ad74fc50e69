/** The page's only way to the host. */
import { InputError, messageOf } from '../core/errors.ts';
import type { ActionName, InputOf, OutputOf, Refusal } from '../main/api/types.ts';

export interface Problem {
  message: string;
  field?: string;
}

const UPLOAD_SLICE = 8 * 2 ** 20;
const token = new URLSearchParams(location.search).get('token');
/** A browser logs every failing status, and a half-typed formula is no failure, so refusals come back with 200. */
const headers = { 'rhob-refusals': 'ok', ...(token && { authorization: `Bearer ${token}` }) };

async function post<T>(path: string, body: BodyInit): Promise<T> {
  const response = await fetch(`/api/${path}`, { method: 'POST', body, headers }).catch(() => {
    throw new Error('Rhob is no longer running. Start it again; your work is saved.');
  });
  const answer = await response.json();
  if (!response.ok || answer?.error) throw new InputError((answer as Refusal).error, (answer as Refusal).field);
  return answer;
}

export function call<Name extends ActionName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  return post(name, JSON.stringify(input));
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
