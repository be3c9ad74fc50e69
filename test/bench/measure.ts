import { BIN, launch } from '../support/cli.ts';

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const median = (values) => quantile(values, 0.5);

export async function secondsOf(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** Takes the measurements in turn, several times over, so that a busy moment touches all alike. Gives their medians. */
export async function inTurns(rounds, measurements) {
  const results = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) results[name].push(await measure(round));
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}

/** A command's wall time, peak memory in MB, and JSON. */
export async function profiled(args) {
  const hook = 'data:text/javascript,process.on("exit",()=>console.error("rss",process.resourceUsage().maxRSS))';
  const start = performance.now();
  const { status, stdout, stderr } = await launch(process.execPath, ['--import', hook, BIN, ...args, '--json']).done;
  if (status) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number([...stderr.matchAll(/rss (\d+)/g)].at(-1)[1]) / 1000,
    result: JSON.parse(stdout),
  };
}
