/** Deals points to shards: the costliest first, each to the shard with the least work so far. */
export function balanceShards(costs: number[], shards: number): number[] {
  const loads = new Array<number>(shards).fill(0);
  const assignment = new Array<number>(costs.length);
  for (const point of [...costs.keys()].sort((a, b) => costs[b] - costs[a] || a - b)) {
    const lightest = loads.reduce((best, load, shard) => (load < loads[best] ? shard : best), 0);
    assignment[point] = lightest;
    loads[lightest] += costs[point];
  }
  return assignment;
}
