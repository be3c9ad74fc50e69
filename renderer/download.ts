/** Hands files to the user: through the host's Save dialog on the desktop, and as downloads in a browser. */
import { InputError } from '../core/errors.ts';
import type { Refusal } from '../main/api/types.ts';
import { useProject } from './stores/project.ts';

async function saveThroughHost(files: File[]): Promise<boolean> {
  const form = new FormData();
  for (const file of files) form.append('files', file);
  // Plain bytes, which Electron hands to the host without a round trip to its store of blobs.
  const encoded = new Response(form);
  const headers = { 'content-type': encoded.headers.get('content-type') ?? '' };
  const response = await fetch('/desktop/save', { method: 'POST', headers, body: await encoded.arrayBuffer() });
  const answer = await response.json();
  if (!response.ok) throw new InputError((answer as Refusal).error);
  return answer;
}

function handToBrowser(file: File): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * False if the user cancelled; a file that cannot be written throws. A browser does not tell what becomes of a
 * download, so there true means that the browser has it.
 * `companions` go beside the file, under the name that the user gives it and their own endings.
 */
export async function download(name: string, content: Blob, companions: File[] = []): Promise<boolean> {
  const files = [new File([content], name, { type: content.type }), ...companions];
  if (useProject().state?.nativeDialogs) return saveThroughHost(files);
  files.forEach(handToBrowser);
  return true;
}
