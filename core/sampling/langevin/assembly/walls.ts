/**
 * The walls, which a path may touch between steps. A Brownian bridge whose ends are `before` and `after` from a wall
 * touches it with probability exp(−before·after/bridge), where bridge = DΔt. With inertia a path is smooth:
 * it counts as touching if before·after ≤ bridge, a small allowance for grazes, and is straight within a step.
 */
import { takeExponentials, takeNormals } from './noise';
import { ROW } from './walkers';

const ONES: usize = memory.data(<i32>ROW, 16);

export let left: f32 = 0;
export let right: f32 = 0;
export let bridge: f32 = 0;
let smooth: bool = false;

export function setWalls(a: f32, b: f32, spread: f32, isSmooth: bool): void {
  left = a;
  right = b;
  bridge = spread;
  smooth = isSmooth;
  for (let at: usize = 0; at < ROW; at += 4) store<f32>(at, 1, ONES);
}

/** A row of exponential numbers, or of ones: a step has touched a wall if before·after ≤ bridge times its number. */
export function touchLimits(): usize {
  return smooth ? ONES : takeExponentials(ROW);
}

/** The share of a step that passes before a bridge, known to touch the wall, first does: an inverse Gaussian ratio. */
export function shareBeforeTouch(gapBefore: f32, gapAfter: f32): f32 {
  const before = max(abs(gapBefore), <f32>1e-6);
  const after = max(abs(gapAfter), <f32>1e-6);
  if (smooth) return before / (before + after);
  const z = load<f32>(takeNormals(4));
  const w = <f64>(z * z * bridge) / (before * after);
  const root = 1 + w + sqrt(w * (w + 2));
  // Of two exponentials, the first is below `root` times the second with probability root/(1 + root).
  const pair = takeExponentials(8);
  const rest = load<f32>(pair) < root * load<f32>(pair, 4) ? after * root : after / root;
  return <f32>(before / (before + rest));
}
