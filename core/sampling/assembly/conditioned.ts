/**
 * Conditioned dynamics, at distance r from the starting wall. A step is half a step of the smooth drift, an exact step
 * of the 2/r drift (the length of a 3-D Gaussian step, whose two sideways squares make one exponential), and another
 * half step. Neighbouring half steps share a look-up: the table holds the half and the whole displacement.
 */
import { BLOCK, EXPONENTIALS, NORMALS, refillExponentials, refillNormals } from './random';
import { DURATIONS, FIRST_EXTRA, POSITIONS, ROUNDER, ROUNDS, SECOND_EXTRA, TABLE, TRACE, WALKERS } from './walkers';
import { finishPath, startBatch, stepsSinceStart } from './walkers';

/** Each walker's distance to the far wall after its last step. */
const GAPS: usize = memory.data(WALKERS * 4, 16);
/** The gaps before and after the step, for the four walkers in hand. */
const CROSSING: usize = memory.data(32, 16);

let sigma: f32 = 0;
let length: f32 = 0;
let lastNode: f32 = 0;
let round: i64 = 0;

export function startConditioned(events: i32, noise: f32, wall: f32, nodes: i32): void {
  sigma = noise;
  length = wall;
  lastNode = <f32>(nodes - 1);
  round = 0;
  startBatch(events);
  for (let walker = 0; walker < WALKERS; walker++) {
    store<f32>(walker * 4, 0, POSITIONS);
    store<f32>(walker * 4, wall, GAPS);
  }
}

export function advanceConditioned(): void {
  refillNormals();
  refillExponentials();
  const noise = f32x4.splat(sigma);
  const sideways = f32x4.splat(2 * sigma * sigma);
  const dt = f32x4.splat((sigma * sigma) / 2);
  const wall = f32x4.splat(length);
  const top = f32x4.splat(lastNode);
  const rounder = f32x4.splat(ROUNDER);
  let at: usize = 0;
  for (let k = 0; k < ROUNDS; k++, round++) {
    for (let group: usize = 0; group < <usize>WALKERS * 4; group += 16, at += 16) {
      let r = v128.load(group, POSITIONS);
      const node = f32x4.add(r, rounder);
      const offset = f32x4.sub(r, f32x4.sub(node, rounder));
      const address = i32x4.shr_u(i32x4.shl(node, 12), 8);
      const row0 = v128.load(i32x4.extract_lane(address, 0), TABLE);
      const row1 = v128.load(i32x4.extract_lane(address, 1), TABLE);
      const row2 = v128.load(i32x4.extract_lane(address, 2), TABLE);
      const row3 = v128.load(i32x4.extract_lane(address, 3), TABLE);
      const whole01 = f32x4.shuffle(row0, row1, 0, 4, 1, 5);
      const whole23 = f32x4.shuffle(row2, row3, 0, 4, 1, 5);
      const half01 = f32x4.shuffle(row0, row1, 2, 6, 3, 7);
      const half23 = f32x4.shuffle(row2, row3, 2, 6, 3, 7);
      let drift = f32x4.add(
        f64x2.shuffle(whole01, whole23, 0, 2),
        f32x4.mul(offset, f64x2.shuffle(whole01, whole23, 1, 3)),
      );
      const half = f32x4.add(
        f64x2.shuffle(half01, half23, 0, 2),
        f32x4.mul(offset, f64x2.shuffle(half01, half23, 1, 3)),
      );

      // A Brownian bridge touches the wall with probability exp(−before·gap/Δt).
      const before = v128.load(group, GAPS);
      let gap = f32x4.sub(f32x4.sub(wall, r), half);
      const crossed = f32x4.le(f32x4.mul(before, gap), f32x4.mul(dt, v128.load(at, EXPONENTIALS)));
      let lanes = i32x4.bitmask(crossed);
      if (lanes) {
        v128.store(CROSSING, before);
        v128.store(CROSSING, gap, 16);
        for (; lanes; lanes &= lanes - 1) {
          const lane = ctz(lanes);
          const walker = <i32>(group >> 2) + lane;
          const whole = <f32>(stepsSinceStart(walker, round) - 1);
          finishPath(walker, round, whole, load<f32>(lane * 4, CROSSING), load<f32>(lane * 4, CROSSING + 16));
        }
        r = v128.andnot(r, crossed);
        drift = v128.andnot(drift, crossed);
        gap = v128.bitselect(wall, gap, crossed);
      }
      v128.store(group, gap, GAPS);

      // The small terms are added to the noise first, so that rounding cannot swallow them.
      const along = f32x4.add(drift, f32x4.mul(noise, v128.load(at, NORMALS)));
      const across = f32x4.mul(sideways, v128.load(at, EXPONENTIALS + BLOCK * 16));
      const growth = f32x4.add(f32x4.mul(along, f32x4.add(f32x4.add(r, r), along)), across);
      v128.store(group, f32x4.pmin(top, f32x4.sqrt(f32x4.abs(f32x4.add(f32x4.mul(r, r), growth)))), POSITIONS);
    }
    store<f32>(k * 4, length - load<f32>(GAPS), TRACE);
  }
}

/** Adds to each duration the share of its last step before the bridge touched the wall, an inverse Gaussian ratio. */
export function finishConditioned(events: i32): void {
  const dt = (sigma * sigma) / 2;
  const one = f32x4.splat(1);
  const perBlock = BLOCK * 4;
  for (let event = 0; event < events; event += 4) {
    const at = (event % perBlock) * 4;
    if (at === 0) {
      refillNormals();
      refillExponentials();
    }
    const before = v128.load(event * 4, FIRST_EXTRA);
    const after = f32x4.pmax(f32x4.abs(v128.load(event * 4, SECOND_EXTRA)), f32x4.splat(1e-6));
    const z = v128.load(at, NORMALS);
    const w = f32x4.div(f32x4.mul(f32x4.mul(z, z), f32x4.splat(dt)), f32x4.mul(before, after));
    const root = f32x4.add(f32x4.add(one, w), f32x4.sqrt(f32x4.mul(w, f32x4.add(w, f32x4.splat(2)))));
    // Of two exponentials, the first is below `root` times the second with probability root/(1 + root).
    const early = f32x4.lt(v128.load(at, EXPONENTIALS), f32x4.mul(root, v128.load(at, EXPONENTIALS + BLOCK * 16)));
    const rest = v128.bitselect(f32x4.mul(after, root), f32x4.div(after, root), early);
    v128.store(
      event * 4,
      f32x4.add(v128.load(event * 4, DURATIONS), f32x4.div(before, f32x4.add(before, rest))),
      DURATIONS,
    );
  }
}
