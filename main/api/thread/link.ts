/** Calls from one thread to the functions of another. */
import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '../../../core/errors.ts';
import { outcomeOfError, valueOfOutcome, type Outcome } from '../../jobs/outcome.ts';

type Functions<Table> = Record<keyof Table, (...input: never[]) => Promise<unknown>>;
type Call = { id: number; name: string; input: unknown[] };
type Answer = { id: number; outcome: Outcome };

/** An ArrayBuffer that is an argument or a result is handed over, not copied. */
function buffersAmong(values: unknown[]): ArrayBuffer[] {
  return values.filter((value) => value instanceof ArrayBuffer);
}

async function outcomeOf(work: () => Promise<unknown>): Promise<Outcome> {
  try {
    return await work().then((value) => ({ value }), outcomeOfError);
  } catch (fault) {
    console.error(fault);
    return { failure: messageOf(fault) };
  }
}

/** Lets the other end of `port` call `functions`. */
export function answerOn<Table extends Functions<Table>>(port: MessagePort, functions: Table): void {
  port.on('message', async ({ id, name, input }: Call) => {
    const outcome = await outcomeOf(async () => functions[name as keyof Table](...(input as never[])));
    port.postMessage({ id, outcome } satisfies Answer, buffersAmong(Object.values(outcome)));
  });
}

/** The functions that the other end of `port` answers with. Once that has gone, each call fails with `lost`. */
export function callsOn<Table extends Functions<Table>>(
  port: MessagePort,
  names: (keyof Table & string)[],
  lost: string,
): Table {
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let count = 0;
  let isOpen = true;
  port.on('message', ({ id, outcome }: Answer) => {
    waiting.get(id)?.(outcome);
    waiting.delete(id);
  });
  port.on('close', () => {
    isOpen = false;
    for (const settle of waiting.values()) settle({ failure: lost });
  });
  function call(name: string, ...input: unknown[]): Promise<unknown> {
    return new Promise<Outcome>((settle) => {
      if (!isOpen) return settle({ failure: lost });
      waiting.set(++count, settle);
      port.postMessage({ id: count, name, input } satisfies Call, buffersAmong(input));
    }).then(valueOfOutcome);
  }
  return Object.fromEntries(names.map((name) => [name, call.bind(null, name)])) as unknown as Table;
}
