/** A table of U on a rectangular grid of x and y. */
import { isAbsentOr, isListOf, isNumber, isNumberOrNull, isObjectOf, isText } from './shapes.ts';

export interface Surface {
  /** The file that the rows came from. */
  source: string;
  /** Each increasing. */
  x: number[];
  y: number[];
  /** U at x[i] and y[j] is entry i·y.length + j. null marks an unsampled point. */
  values: (number | null)[];
  /** The unit of x, where the file names one; otherwise x is in the model's unit. */
  lengthUnit?: string;
  periodX?: number;
  periodY?: number;
}

export const isSurface = isObjectOf({
  source: isText,
  x: isListOf(isNumber),
  y: isListOf(isNumber),
  values: isListOf(isNumberOrNull),
  lengthUnit: isAbsentOr(isText),
  periodX: isAbsentOr(isNumber),
  periodY: isAbsentOr(isNumber),
});
