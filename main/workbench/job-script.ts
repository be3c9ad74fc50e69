/** The script that each task of a Slurm job array runs. */
import type { SweepDefinition } from '../../core/sweep/index.ts';
import { settingsFlags, shellWord, varyFlags } from './command.ts';

export const JOB_SCRIPT = 'job.sh';

/** A compute node may have another Node, or an older C library, than the machine on which the job was submitted. */
const CHECK_NODE = `refuse() {
  echo "rhob: $1 $2" >&2
  exit 1
}
choose='Load a module that has Node.js 22.14 or later, or unpack one from nodejs.org and set RHOB_NODE to its bin/node.'
if ! version=$("$node" --version 2>&1); then
  case $version in
    *GLIBC*)
      refuse "$node is too new for the C library of $HOSTNAME ($(getconf GNU_LIBC_VERSION || true)): $version" \\
        'The builds from nodejs.org need glibc 2.28. On an older system, set RHOB_NODE to one built for it, such as linux-x64-glibc-217 from unofficial-builds.nodejs.org.'
      ;;
    *) refuse "Node.js does not start on $HOSTNAME: $version." "$choose" ;;
  esac
fi
"$node" -e 'process.exit(process.versions.napi >= 10 && process.versions.sqlite ? 0 : 1)' ||
  refuse "$node is Node.js $version, which is too old or lacks SQLite." "$choose"`;

export function jobScript(folder: string, model: string, { vary, settings }: SweepDefinition, tasks: number): string {
  const node = process.versions.electron ? 'node' : process.execPath;
  return `#!/bin/bash
#SBATCH --job-name=rhob
#SBATCH --array=0-${tasks - 1}
#SBATCH --requeue
#SBATCH --open-mode=append
#
# Submit from this folder, with your site's options:   sbatch --cpus-per-task=8 --time=4:00:00 ${JOB_SCRIPT}
# A task that is stopped or requeued carries on where it was. Submitting again finishes what is missing.
# Then gather the shards:                              rhob merge shard-*.rhob --project YOURS.rhob
# It needs Node.js 22.14 or later. Set RHOB_NODE to choose one.
set -euo pipefail

model=program/${model}
cd "\${SLURM_SUBMIT_DIR:-.}"
[ -e "$model" ] || cd ${shellWord(folder)}
node=\${RHOB_NODE:-$(command -v ${shellWord(node)} || echo node)}

${CHECK_NODE}

# The copy of the program has no native code, so that it runs on any system.
export RHOB_SQLITE=node
exec "$node" program/out/main/cli.js sweep --model "$model:1" \\
  ${[...varyFlags(vary), ...settingsFlags(settings)].join(' ')} \\
  --shard "$SLURM_ARRAY_TASK_ID/${tasks}" --project "shard-$SLURM_ARRAY_TASK_ID.rhob" \\
  --threads "\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}"
`;
}
