/** Tail probabilities of the test statistics, to about 1e-12. */
import { findRoot } from '../numerics/index.ts';

/** ln Γ(x) for x > 0, by Stirling's series after raising x past 15. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** Σ of a series of positive terms that starts at 1, given the ratio of term n + 1 to term n. */
function seriesSum(ratio: (n: number) => number): number {
  let term = 1;
  let total = 1;
  for (let n = 0; term > 1e-17 * total; n++) total += term *= ratio(n);
  return total;
}

/** P(χ² > value). */
export function chiSquareTail(value: number, degrees: number): number {
  const a = degrees / 2;
  const x = value / 2;
  if (x === Infinity) return 0;
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x < a + 1) return 1 - (front / a) * seriesSum((n) => x / (a + n + 1));
  let fraction = 0;
  for (let n = 200; n > 0; n--) fraction = (n * (n - a)) / (x + 2 * n + 1 - a - fraction);
  return front / (x + 1 - a - fraction);
}

function incompleteBeta(x: number, a: number, b: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b));
  return (front / a) * seriesSum((n) => (x * (a + b + n)) / (a + n + 1));
}

/** P(|T| > |value|) for Student's T. */
export function studentTail(value: number, degrees: number): number {
  if (degrees > 1e5) return chiSquareTail(value * value, 1);
  return incompleteBeta(degrees / (degrees + value * value), degrees / 2, 0.5);
}

/** The half-width of Student's 95% interval, in standard errors. */
export function studentLimit(degrees: number): number {
  return findRoot((value) => studentTail(value, degrees) - 0.05, 1, 13, 1e-9);
}

/** The p-value of the two-sample Kolmogorov–Smirnov test, with Stephens' correction. Ties make it cautious. */
export function sameDistributionTail(first: Float64Array, second: Float64Array): number {
  const a = first.toSorted();
  const b = second.toSorted();
  let distance = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const value = Math.min(a[i], b[j]);
    while (a[i] <= value) i++;
    while (b[j] <= value) j++;
    distance = Math.max(distance, Math.abs(i / a.length - j / b.length));
  }
  const root = Math.sqrt((a.length * b.length) / (a.length + b.length));
  const scaled = (root + 0.12 + 0.11 / root) * distance;
  if (scaled < 0.2) return 1;
  let total = 0;
  for (let k = 1; k <= 100; k++) total += 2 * (-1) ** (k - 1) * Math.exp(-2 * (k * scaled) ** 2);
  return Math.min(1, total);
}

/** The chance that the smallest of several p-values is this small (Šidák). It is cautious for tests that overlap. */
export function smallestOf(pValues: number[]): number {
  return -Math.expm1(pValues.length * Math.log1p(-Math.min(...pValues)));
}
