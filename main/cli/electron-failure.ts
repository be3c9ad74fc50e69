/** Why Electron did not start, and the cure, from what it printed. */
import { dirname, join } from 'node:path';
import { shellWord } from '../workbench/command.ts';

const WITHOUT_SANDBOX = 'RHOB_NO_SANDBOX=1 opens the window without the sandbox.';

export function explainFailure(binary: string, printed: string): string {
  if (/Running as root/.test(printed))
    return `Electron’s sandbox does not run as root. Start Rhob as an ordinary user. ${WITHOUT_SANDBOX}`;
  if (/SUID sandbox|usable sandbox|namespace|credentials\.cc|zygote_host/i.test(printed)) {
    const helper = shellWord(join(dirname(binary), 'chrome-sandbox'));
    return `This system denies the user namespaces that Electron’s sandbox needs, as Ubuntu 24.04 and later do.
Install Rhob’s .deb, or let the sandbox use its own helper:
  sudo chown root ${helper} && sudo chmod 4755 ${helper}
${WITHOUT_SANDBOX}`;
  }
  const [, library] = /error while loading shared libraries: ([^:\s]+)/.exec(printed) ?? [];
  return library
    ? `Electron needs the library ${library}. Install the system package that has it.`
    : 'Electron did not start.';
}
