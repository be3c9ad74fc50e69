import { average } from '../numerics/index.ts';

/**
 * The integrated autocorrelation time τ = 1 + 2Σρ_k, so that n samples are worth n/τ independent ones.
 * The sum stops at the first pair of lags that is not positive (Geyer). A series that never moves has τ = n.
 */
export function autocorrelationTime(series: Float32Array): number {
  const count = series.length;
  const mean = average(series);
  const covariance = (lag: number): number => {
    let total = 0;
    for (let i = lag; i < count; i++) total += (series[i] - mean) * (series[i - lag] - mean);
    return total;
  };
  const variance = covariance(0);
  if (variance === 0) return count;
  let time = -1;
  for (let lag = 0; lag + 1 < count; lag += 2) {
    const pair = covariance(lag) + covariance(lag + 1);
    if (pair <= 0) break;
    time += (2 * pair) / variance;
  }
  return Math.max(1, time);
}
