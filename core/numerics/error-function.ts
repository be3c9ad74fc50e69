/** erf, erfc and erfcx to about 1e-14: a positive series below 1.5, and Laplace's continued fraction above. */

const SWITCH = 1.5;

function scaledSeries(x: number): number {
  let term = x;
  let total = x;
  for (let n = 1; Math.abs(term) > 1e-17 * Math.abs(total); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    total += term;
  }
  return (2 / Math.sqrt(Math.PI)) * total;
}

/** exp(x²) erfc(x), for x ≥ 0. */
export function erfcx(x: number): number {
  if (x < SWITCH) return Math.exp(x * x) - scaledSeries(x);
  let fraction = x;
  for (let n = Math.ceil(12 + 220 / (x * x)); n > 0; n--) fraction = x + n / 2 / fraction;
  return 1 / (Math.sqrt(Math.PI) * fraction);
}

export function erfc(x: number): number {
  return x < 0 ? 2 - erfc(-x) : Math.exp(-x * x) * erfcx(x);
}

export function erf(x: number): number {
  return Math.abs(x) < SWITCH ? Math.exp(-x * x) * scaledSeries(x) : 1 - erfc(x);
}
