/** What has been worked out from a long array of frames, kept so that moving a plot of it need not work it out again. */

const kept = new WeakMap<Float64Array, Map<string, { settings: string; result: unknown }>>();

/** Keeps the latest result of each name, for as long as the array lives. `settings` is all else that it depends on. */
export function keptFor<Result>(values: Float64Array, name: string, settings: unknown, compute: () => Result): Result {
  const results = kept.get(values) ?? new Map();
  kept.set(values, results);
  const key = JSON.stringify(settings);
  if (results.get(name)?.settings !== key) results.set(name, { settings: key, result: compute() });
  return results.get(name).result;
}
