/**
 * Digits and a power of ten to the nearest double, without making a string.
 *
 * Up to 15 digits and 10^±22, both are exact, so one product or quotient rounds correctly. Up to 30 digits and 10^±80,
 * the same is done in pairs of doubles, to 2^-100. The rare result too near a tie for that to settle is NaN.
 */

export const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
const LARGEST_POWER = 80;
const PAIR_ERROR = 2 ** -96;
const SPLITTER = 2 ** 27 + 1;

const POWERS = Float64Array.from({ length: LARGEST_POWER + 1 }, (_, power) => Number(`1e${power}`));
/** What rounding took from each power. */
const POWER_TAILS = POWERS.map((rounded, power) => Number(10n ** BigInt(power) - BigInt(rounded)));

/** The exact a·b less its rounded value, by Dekker's splitting. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function inPairs(leading: number, trailing: number, trailingDigits: number, power: number): number {
  const size = Math.abs(power);
  if (trailingDigits > EXACT_DIGITS || size > LARGEST_POWER) return NaN;
  const shifted = leading * POWERS[trailingDigits];
  const digits = shifted + trailing;
  const digitsTail = trailing - (digits - shifted) + productError(leading, POWERS[trailingDigits]);
  const scale = POWERS[size];
  const value = power < 0 ? digits / scale : digits * scale;
  const tail =
    power < 0
      ? (digits - value * scale - productError(value, scale) + digitsTail - value * POWER_TAILS[size]) / scale
      : productError(digits, scale) + digitsTail * scale + digits * POWER_TAILS[size];
  const doubt = value * PAIR_ERROR;
  return value + (tail - doubt) === value + (tail + doubt) ? value + tail : NaN;
}

/** (leading × 10^trailingDigits + trailing) × 10^power, where `leading` holds the first 15 digits. */
export function decimalValue(leading: number, trailing: number, trailingDigits: number, power: number): number {
  if (trailingDigits || Math.abs(power) > EXACT_POWER) return inPairs(leading, trailing, trailingDigits, power);
  return power < 0 ? leading / POWERS[-power] : leading * POWERS[power];
}
