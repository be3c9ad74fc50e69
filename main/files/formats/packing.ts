/** NetCDF's conventions for packed and missing values, which other HDF5 files follow too. */

export type Attributes = (name: string) => unknown;

/** What NetCDF leaves in a place that was never written, by type. */
const DEFAULT_FILLS: Record<string, number> = {
  i2: -32767,
  u2: 65535,
  i4: -2147483647,
  u4: 4294967295,
  f4: 9.969209968386869e36,
  f8: 9.969209968386869e36,
};

/** An attribute's numbers: none, one or several. */
export function numbersOf(value: unknown): number[] {
  const items = Array.isArray(value) ? value : [value];
  return items.filter((item) => typeof item === 'number' || typeof item === 'bigint').map(Number);
}

/** Turns stored numbers into values: NaN where missing or out of the valid range, and else number × scale + offset. */
export function unpacker(
  attribute: Attributes,
  code: string,
  isNetcdf: boolean,
): ((values: Float64Array) => void) | undefined {
  const stored = (name: string): number[] =>
    numbersOf(attribute(name)).map((value) => (code === 'f4' ? Math.fround(value) : value));
  const fill = stored('_FillValue').at(0) ?? (isNetcdf ? DEFAULT_FILLS[code] : undefined);
  const missing = stored('missing_value');
  const low = stored('valid_range').at(0) ?? stored('valid_min').at(0) ?? -Infinity;
  const high = stored('valid_range').at(1) ?? stored('valid_max').at(0) ?? Infinity;
  const scale = numbersOf(attribute('scale_factor')).at(0) ?? 1;
  const offset = numbersOf(attribute('add_offset')).at(0) ?? 0;
  const wrap = code[0] === 'i' && String(attribute('_Unsigned')) === 'true' ? 2 ** (8 * Number(code[1])) : 0;
  if (
    fill === undefined &&
    !missing.length &&
    scale === 1 &&
    !offset &&
    !wrap &&
    high - low === Infinity &&
    low === -high
  )
    return undefined;
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const raw = values[i];
      const value = raw < 0 ? raw + wrap : raw;
      const isMissing = raw === fill || value < low || value > high || (missing.length > 0 && missing.includes(raw));
      values[i] = isMissing ? NaN : value * scale + offset;
    }
  };
}
