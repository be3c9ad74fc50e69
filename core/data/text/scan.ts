/**
 * The quick way through a long file: rows of plain numbers, straight from the bytes. It stops at the first line that is
 * anything else, and leaves that to the reader's general way.
 */
import type { Dialect } from './cells.ts';
import { decimalValue, EXACT_DIGITS } from './decimal.ts';
import { LINE_FEED, nextLine, RETURN } from './lines.ts';

const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;
const UPPER_E = 69;
const SMALL = 1e8;
/** `leading` takes no more digits once it is this large. */
const FULL = 10 ** (EXACT_DIGITS - 1);

/** Bytes that may open a quotation, a comment or a vector, or that end a line or a text. */
const SPECIAL = new Uint8Array(256);
for (const character of '"#@%!/(\0\n\r') SPECIAL[character.charCodeAt(0)] = 1;

export interface Scan {
  bytes: Uint8Array;
  /** The start of the next line to read. */
  position: number;
}

/**
 * Reads rows `first` to at most `end` − 1, and gives the number of the row that it stopped before. `targets` has an
 * array for each cell to read, and null for each to pass over. The bytes must end with a line end.
 */
export function scanRows(
  scan: Scan,
  dialect: Dialect,
  targets: (Float64Array | null)[],
  first: number,
  end: number,
): number {
  const { bytes } = scan;
  const separator = dialect.separator.charCodeAt(0);
  const point = dialect.decimal === dialect.separator ? -1 : dialect.decimal.charCodeAt(0);
  const padding = separator === TAB ? SPACE : TAB;
  const spaced = separator === SPACE;
  const last = targets.length - 1;
  let row = first;
  let lineStart = scan.position;
  rows: for (; row < end && lineStart < bytes.length; row++) {
    let at = lineStart;
    let byte = bytes[at];
    for (let cell = 0; cell <= last; cell++) {
      while (byte === SPACE || byte === padding) byte = bytes[++at];
      const target = targets[cell];
      if (target === null) {
        if (spaced && SPECIAL[byte]) break rows;
        while (byte !== separator && !(spaced && byte === TAB) && !SPECIAL[byte]) byte = bytes[++at];
      } else {
        const negative = byte === MINUS;
        if (negative || byte === PLUS) byte = bytes[++at];
        const start = at;
        let pointAt = -1;
        // Whole-number arithmetic is quicker, and most numbers need no more.
        let small = 0;
        for (; small < SMALL; byte = bytes[++at]) {
          if (byte >= ZERO && byte <= NINE) small = 10 * small + byte - ZERO;
          else if (byte === point && pointAt < 0) pointAt = at;
          else break;
        }
        let leading = small;
        let trailing = 0;
        let trailingDigits = 0;
        for (; small >= SMALL; byte = bytes[++at]) {
          if (byte === point && pointAt < 0) pointAt = at;
          else if (byte < ZERO || byte > NINE) break;
          else if (leading < FULL) leading = 10 * leading + (byte - ZERO);
          else {
            trailing = 10 * trailing + (byte - ZERO);
            trailingDigits++;
          }
        }
        if (at - start === (pointAt < 0 ? 0 : 1)) break rows;
        let power = pointAt < 0 ? 0 : pointAt + 1 - at;
        if (byte === LOWER_E || byte === UPPER_E) {
          byte = bytes[++at];
          const sign = byte === MINUS ? -1 : 1;
          if (byte === MINUS || byte === PLUS) byte = bytes[++at];
          const exponentStart = at;
          let exponent = 0;
          for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) exponent = 10 * exponent + byte - ZERO;
          if (at === exponentStart) break rows;
          power += sign * exponent;
        }
        const value = decimalValue(leading, trailing, trailingDigits, power);
        if (Number.isNaN(value)) break rows;
        target[row] = negative ? -value : value;
      }
      if (cell === last) break;
      if (!spaced) while (byte === SPACE || byte === padding) byte = bytes[++at];
      if (byte !== separator && !(spaced && byte === TAB)) break rows;
      byte = bytes[++at];
    }
    while (byte === SPACE || byte === TAB || byte === separator) byte = bytes[++at];
    if (byte !== LINE_FEED && byte !== RETURN) break;
    lineStart = nextLine(bytes, at);
  }
  scan.position = lineStart;
  return row;
}
