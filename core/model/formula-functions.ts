/** The functions that a formula may call. */
import { erf, erfc } from '../numerics/index.ts';

export type Operation = (a: number, b: number) => number;

export const UNARY: Record<string, (x: number) => number> = {
  abs: Math.abs,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  log: Math.log,
  ln: Math.log,
  log10: Math.log10,
  log2: Math.log2,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  sech: (x) => 1 / Math.cosh(x),
  erf,
  erfc,
  sign: Math.sign,
  floor: Math.floor,
  step: (x) => (x < 0 ? 0 : 1),
};
export const BINARY: Record<string, Operation> = { min: Math.min, max: Math.max, pow: Math.pow, atan2: Math.atan2 };
