/** How often intervals hold the truth. One with an open end is counted apart, and is no hit. */

export const share = (flags) =>
  `${((100 * flags.filter(Boolean).length) / flags.length).toFixed(1)}% of ${flags.length}`;

function coverage(misses) {
  const bounded = misses.filter((miss) => miss !== null);
  return `${share(bounded.map((miss) => Math.abs(miss) <= 1))}; ${misses.length - bounded.length} unbounded`;
}

export const pooled = (trials) => coverage(trials.flatMap(({ misses }) => Object.values(misses)));

export function reportCoverage(trials, report) {
  for (const quantity of Object.keys(trials[0].misses))
    report(`Intervals on ${quantity} (goal 92 to 98%)`, coverage(trials.map(({ misses }) => misses[quantity])));
}
