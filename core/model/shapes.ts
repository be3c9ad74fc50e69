/** Tests of the shape of data from outside. They are few, and spare every command the loading of a schema library. */

export type ShapeTest = (value: unknown) => boolean;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function isNumberOrNull(value: unknown): boolean {
  return value === null || isNumber(value);
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function isPair(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && value.every(isNumber);
}

export function isListOf(fits: ShapeTest): ShapeTest {
  return (value) => Array.isArray(value) && value.every(fits);
}

export function isAbsentOr(fits: ShapeTest): ShapeTest {
  return (value) => value === undefined || fits(value);
}

/** An object with these keys and no others. */
export function isObjectOf(tests: Record<string, ShapeTest>): ShapeTest {
  return (value) =>
    isRecord(value) &&
    Object.keys(value).every((key) => Object.hasOwn(tests, key)) &&
    Object.entries(tests).every(([key, fits]) => fits(value[key]));
}
