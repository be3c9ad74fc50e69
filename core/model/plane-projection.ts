/**
 * The free energy along x of a formula in x and y, F(x) = −ln ∫e^(−U) dy, to about 1e-7 kT. The integral is adaptive,
 * so that a narrow channel is found. F is then held as polynomials, made when first needed, which are smooth to
 * rounding as the one-dimensional solver needs, and far cheaper than the integral.
 */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { extent, integral, interpolate, linearSpace, NODES, ORDER, unresolvedPart } from '../numerics/index.ts';
import type { RealFunction } from './formula.ts';
import type { Plane } from './plane-types.ts';

/** A part of the range of y. Its integral and that integral's error are in units of e^(−lowest). */
interface Panel {
  low: number;
  high: number;
  lowest: number;
  integral: number;
  error: number;
  /** How far below `lowest` a valley between its nodes might reach. */
  hiddenDepth: number;
}

/** A part of the range of x, with F at its nodes or else its two halves. */
interface Piece {
  low: number;
  high: number;
  values?: Float64Array;
  halves?: Piece[];
}

const FIRST_PANELS = 8;
const MOST_PANELS = 400;
const INTEGRAL_TOLERANCE = 1e-8;
/** Where U rises by more than this beside its lowest node, in kT, a valley may lie between the nodes. */
const STEEP = 3;
const PIECE_TOLERANCE = 1e-7;
/** As shares of the distance between the walls. */
const WIDEST_PIECE = 1 / 4;
const NARROWEST_PIECE = 2 ** -20;
const MOST_PIECES = 2000;

function atNodes(f: RealFunction, low: number, high: number): Float64Array {
  const values = new Float64Array(ORDER);
  for (let i = 0; i < ORDER; i++) values[i] = f((low * (1 - NODES[i]) + high * (1 + NODES[i])) / 2);
  return values;
}

function panelOver(energy: RealFunction, low: number, high: number): Panel {
  const values = atNodes(energy, low, high);
  const lowest = extent(values)[0];
  if (lowest === Infinity)
    return { low, high, lowest, integral: values.includes(NaN) ? NaN : 0, error: 0, hiddenDepth: 0 };
  const k = values.indexOf(lowest);
  const rise = Math.max(values[k - 1] ?? lowest, values[k + 1] ?? lowest) - lowest;
  for (let i = 0; i < ORDER; i++) values[i] = Math.exp(lowest - values[i]);
  const half = (high - low) / 2;
  const hiddenDepth = rise > STEEP && rise < Infinity ? rise : 0;
  return { low, high, lowest, integral: half * integral(values), error: half * unresolvedPart(values), hiddenDepth };
}

function freeEnergyAt({ energy, yRange }: Plane, x: number): number {
  const alongY = (y: number): number => energy(x, y);
  const edges = linearSpace(...yRange, FIRST_PANELS + 1);
  const panels = edges.slice(1).map((high, k) => panelOver(alongY, edges[k], high));
  for (;;) {
    const lowest = Math.min(...panels.map((panel) => panel.lowest));
    if (lowest === Infinity) return energy(x, edges[1]);
    let total = 0;
    let worst = 0;
    let worstError = 0;
    panels.forEach((panel, k) => {
      total += panel.integral * Math.exp(lowest - panel.lowest);
      const error = panel.error * Math.exp(Math.min(0, lowest - panel.lowest + panel.hiddenDepth));
      if (!(error > worstError)) return;
      worst = k;
      worstError = error;
    });
    if (!(worstError > INTEGRAL_TOLERANCE * total) || panels.length >= MOST_PANELS) return lowest - Math.log(total);
    const { low, high } = panels[worst];
    panels.splice(worst, 1, panelOver(alongY, low, (low + high) / 2), panelOver(alongY, (low + high) / 2, high));
  }
}

export function projectFormula(plane: Plane): RealFunction {
  const { a, b } = plane;
  const length = b - a;
  const direct = (x: number): number => freeEnergyAt(plane, x);
  let pieces = 0;

  const settle = (piece: Piece): void => {
    const { low, high } = piece;
    if (++pieces > MOST_PIECES) {
      const problem = `The free energy along x varies too fast to resolve near x = ${plainNumber(low)}.`;
      throw new InputError(problem, 'potential', { action: 'Smooth the potential' });
    }
    const between = low >= a && high <= b;
    const values = between && high - low > 1.001 * WIDEST_PIECE * length ? undefined : atNodes(direct, low, high);
    const resolved = values && unresolvedPart(values) <= PIECE_TOLERANCE * (1 + 1e-6 * Math.abs(values[0]));
    if (resolved || high - low < NARROWEST_PIECE * length || (values && !values.some(Number.isFinite))) {
      piece.values = values;
    } else {
      const middle = (low + high) / 2;
      piece.halves = [
        { low, high: middle },
        { low: middle, high },
      ];
    }
  };

  // Beyond each wall, every piece is twice as long as the one before.
  const roots = new Map<number, Piece>([[0, { low: a, high: b }]]);
  const rootAt = (x: number): Piece => {
    const beyond = Math.max(a - x, x - b, 0);
    const rank = Math.ceil(Math.log2(1 + beyond / (WIDEST_PIECE * length)));
    const key = x < a ? -rank : rank;
    const near = WIDEST_PIECE * length * (2 ** (rank - 1) - 1);
    const far = WIDEST_PIECE * length * (2 ** rank - 1);
    const root = roots.get(key) ?? (x < a ? { low: a - far, high: a - near } : { low: b + near, high: b + far });
    roots.set(key, root);
    return root;
  };

  return (x) => {
    let piece = rootAt(x);
    for (;;) {
      if (!piece.values && !piece.halves) settle(piece);
      if (piece.values) return interpolate(piece.values, (2 * x - piece.low - piece.high) / (piece.high - piece.low));
      if (piece.halves) piece = piece.halves[x < piece.halves[1].low ? 0 : 1];
    }
  };
}
