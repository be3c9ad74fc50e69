import { createHost } from '../../main/api/host.ts';
import { createService } from '../../main/api/service.ts';
import { Session } from '../../main/workbench/session.ts';

/** The `call` of `served`, for a host in this thread. */
export function callerOf(host) {
  return async (name, input = {}, project = undefined) => {
    const body = JSON.stringify({ project, calls: [{ name, input }] });
    const response = await host(new Request('rhob://app/api/calls', { method: 'POST', body }));
    const replies = await response.json();
    const { value, error, field } = response.ok ? replies[0] : replies;
    if (error) throw Object.assign(new Error(error), { field });
    return value;
  };
}

/** A host and its session in this thread, which is quicker to start than `rhob serve`. */
export async function openHost(home, path) {
  process.env.RHOB_HOME = home;
  const service = createService(await Session.start(path));
  return { call: callerOf(createHost(service)), stop: service.close };
}
