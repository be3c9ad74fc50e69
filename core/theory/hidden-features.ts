/**
 * Looks for what a formula does between a cell's nodes. Wherever its bounds allow a far steeper slope than the nodes
 * show, the interval is cut and a point in it is tried. Only a point that contradicts the nodes counts as a find, so
 * that loose bounds cost time but never change a mesh.
 */
import {
  applied,
  boundFormula,
  constant,
  quotient,
  running,
  type Bounds,
  type Interval,
  type Model,
} from '../model/index.ts';

/** Bounds in kT. */
export type Bounder = (low: number, high: number) => Bounds;

export interface Search {
  bounders: Bounder[];
  /** The steepest slope that the nodes show. */
  slopeSeen: number;
  /** Whether the formula at x is not what the nodes say. `width` is that of the interval that x stands for. */
  contradicts(x: number, width: number): boolean;
  /** Intervals are cut no finer than this, and no more often in all than `budget.cuts` allows. */
  narrowest: number;
  budget: { cuts: number };
}

/** A feature was `found`, or there is a place that stays `doubtful`, or neither. */
export interface Outcome {
  found?: boolean;
  doubtful?: number;
}

/** Changes below this, in kT, are not looked into. */
const SMALL_CHANGE = 0.01;
/** Bounds may be this many times steeper than the nodes show, from looseness alone. */
const LOOSENESS = 4;
/** Off centre, so as not to land on the round numbers at which formulas are often 0/0. */
const CUT = 0.4614;

function largest({ low, high }: Interval): number {
  return Math.max(-low, high);
}

function isAccountedFor({ value, slope }: Bounds, width: number, slopeSeen: number): boolean {
  return (
    value.high - value.low <= SMALL_CHANGE || largest(slope) * width <= SMALL_CHANGE + LOOSENESS * slopeSeen * width
  );
}

/** Where the pieces of a formula meet, its steps cancel, which bounds cannot see however narrow the interval. */
function isSeam({ value, slope }: Bounds): boolean {
  return largest(slope) === Infinity && largest(value) < Infinity;
}

/** Wide intervals go first, so that one doubtful place cannot use up the budget before the rest is searched. */
export function searchBetweenNodes(search: Search, from: number, to: number): Outcome {
  const { bounders, slopeSeen, narrowest, budget } = search;
  // A jump at the very end belongs to the next cell.
  const inset = 1e-9 * (to - from);
  const waiting = [{ low: from + inset, high: to - inset }];
  let doubtful: number | undefined;
  for (const { low, high } of waiting) {
    const width = high - low;
    const open = bounders
      .map((bound) => bound(low, high))
      .filter((bounds) => !isAccountedFor(bounds, width, slopeSeen));
    if (!open.length) continue;
    const x = low + CUT * width;
    if (search.contradicts(x, width)) return { found: true };
    if (width > narrowest && budget.cuts-- > 0) waiting.push({ low, high: x }, { low: x, high });
    else if (width > narrowest || !open.every(isSeam)) doubtful = x;
  }
  return { doubtful };
}

/** Of U in kT and of ln D, where they are formulas. */
export function modelBounders({ formulas }: Model): Bounder[] {
  if (!formulas) return [];
  const { energy, diffusion, parameters, kT } = formulas;
  const bounders: Bounder[] = [];
  if (energy && energy.kind !== 'number') {
    bounders.push((low, high) => quotient(boundFormula(energy, parameters, { x: running(low, high) }), constant(kT)));
  }
  if (diffusion?.kind === 'call') {
    bounders.push((low, high) => applied('log', boundFormula(diffusion, parameters, { x: running(low, high) })));
  }
  return bounders;
}
