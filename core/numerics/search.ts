/** The last index whose value is at most `target` in an increasing list, or 0. */
export function indexBelow(values: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = values.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= target) low = middle;
    else high = middle;
  }
  return low;
}

/** A root of f between two points where it has opposite signs, by the Illinois method, to `tolerance` in x. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance: number): number {
  let a = from;
  let b = to;
  let fa = f(from);
  let fb = f(to);
  for (let i = 0; i < 200 && Math.abs(b - a) > tolerance && fb !== 0; i++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    const c = (secant - a) * (secant - b) < 0 && i % 4 !== 3 ? secant : (a + b) / 2;
    const fc = f(c);
    if (fc > 0 === fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [c, fc];
  }
  return b;
}

/** Where f peaks between two points that bracket a single maximum, by golden section, to 1e-9 of the bracket. */
export function findPeak(f: (x: number) => number, from: number, to: number): number {
  const shrink = (3 - Math.sqrt(5)) / 2;
  let a = from;
  let b = to;
  for (let i = 0; i < 44; i++) {
    const left = a + shrink * (b - a);
    const right = b - shrink * (b - a);
    if (f(left) < f(right)) a = left;
    else b = right;
  }
  return (a + b) / 2;
}
