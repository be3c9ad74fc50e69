/**
 * The calls that follow a slider. The way to the host and back takes three times as long as their arithmetic, so a
 * worker in the page is asked first. Those of one move travel together, and their plots are drawn in one frame.
 */
import type { InputOf, OutputOf } from '../../main/api/types.ts';
import { call } from '../host.ts';
import type { Question } from './worker.ts';

let worker: Worker | undefined = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
/** The worker answers in the order asked. */
const waiting: ((answers: unknown[]) => void)[] = [];
worker.onmessage = ({ data }: MessageEvent<string>) => waiting.shift()?.(JSON.parse(data));
worker.onerror = () => {
  worker = undefined;
  for (const resolve of waiting.splice(0)) resolve([]);
};

let gathering: { questions: object[]; answers: Promise<unknown[]> } | undefined;

async function send(questions: object[]): Promise<unknown[]> {
  gathering = undefined;
  if (!worker) return [];
  worker.postMessage(JSON.stringify(questions));
  return new Promise((resolve) => waiting.push(resolve));
}

export async function askNearby<Name extends Question['name']>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  const questions: object[] = [];
  gathering ??= { questions, answers: Promise.resolve(questions).then(send) };
  const index = gathering.questions.push({ name, input }) - 1;
  return ((await gathering.answers)[index] as OutputOf<Name> | null) ?? call(name, input);
}
