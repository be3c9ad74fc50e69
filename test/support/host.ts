import { createHost } from '../../main/api/host.ts';
import { Session } from '../../main/workbench/session.ts';

/** A host in this process, which is quicker to start than `rhob serve`. Its `call` is that of `served`. */
export async function openHost(home, path) {
  process.env.RHOB_HOME = home;
  const session = await Session.start(path);
  const host = createHost(session);
  async function call(name, input = {}, project = undefined) {
    const body = JSON.stringify({ project, calls: [{ name, input }] });
    const response = await host(new Request('rhob://app/api/calls', { method: 'POST', body }));
    const [{ value, error, field }] = await response.json();
    if (error) throw Object.assign(new Error(error), { field });
    return value;
  }
  return { session, call, stop: () => session.close() };
}
