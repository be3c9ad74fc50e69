/** `count` evenly spaced values, both ends included exactly. */
export function linearSpace(first: number, last: number, count: number): number[] {
  const values = [first];
  for (let i = 1; i < count; i++) values.push(i === count - 1 ? last : first + ((last - first) * i) / (count - 1));
  return values;
}

export function logarithmicSpace(first: number, last: number, count: number): number[] {
  return linearSpace(0, 1, count).map((share) => (share === 1 ? last : first * (last / first) ** share));
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function average(values: ArrayLike<number> & Iterable<number>): number {
  return sum(values) / values.length;
}

/** The upper of the two middle values, where the count is even. */
export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** The unbiased sample variance. */
export function variance(values: ArrayLike<number> & Iterable<number>): number {
  const mean = average(values);
  let total = 0;
  for (const value of values) total += (value - mean) ** 2;
  return total / (values.length - 1);
}

/** The least and the greatest value. NaN is passed over. */
export function extent(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0, count = values.length; i < count; i++) {
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** ln(e^a + e^b) without overflow. */
export function logAdd(a: number, b: number): number {
  const high = Math.max(a, b);
  return high === -Infinity ? high : high + Math.log1p(Math.exp(Math.min(a, b) - high));
}
