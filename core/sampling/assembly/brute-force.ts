/**
 * Euler steps of the Langevin equation between two reflecting edges, at nodes 0 and `nodes` − 1.
 * An event runs from a walker's last step at or behind one wall to its first step at or past the other.
 * Its extras are the first-passage time in steps, and +1 or −1 for its direction.
 */
import { NORMALS, refillNormals } from './random';
import { finishPath, POSITIONS, ROUNDER, ROUNDS, startBatch, stepsSinceStart, TABLE, TRACE, WALKERS } from './walkers';

const DIRECTIONS: usize = memory.data(WALKERS * 4, 16);
const DEPARTURES: usize = memory.data(WALKERS * 4, 16);

let sigma: f32 = 0;
let middle: f32 = 0;
let reach: f32 = 0;
let lastNode: f32 = 0;
let round: i64 = 0;

export function startBruteForce(events: i32, noise: f32, left: f32, right: f32, nodes: i32): void {
  sigma = noise;
  middle = (left + right) / 2;
  reach = (right - left) / 2;
  lastNode = <f32>(nodes - 1);
  round = 0;
  startBatch(events);
  for (let walker = 0; walker < WALKERS; walker++) {
    store<f32>(walker * 4, walker & 1 ? right : left, POSITIONS);
    store<f32>(walker * 4, walker & 1 ? -1 : 1, DIRECTIONS);
    store<i32>(walker * 4, 0, DEPARTURES);
  }
}

export function advanceBruteForce(): void {
  refillNormals();
  const noise = f32x4.splat(sigma);
  const centre = f32x4.splat(middle);
  const goal = f32x4.splat(reach);
  const home = f32x4.splat(-reach);
  const top = f32x4.splat(lastNode);
  const rounder = f32x4.splat(ROUNDER);
  let at: usize = 0;
  for (let k = 0; k < ROUNDS; k++) {
    const now = i32x4.splat(<i32>++round);
    for (let group: usize = 0; group < <usize>WALKERS * 4; group += 16, at += 16) {
      let x = v128.load(group, POSITIONS);
      const node = f32x4.add(x, rounder);
      const address = i32x4.shr_u(i32x4.shl(node, 12), 8);
      const rows01 = f32x4.shuffle(
        v128.load(i32x4.extract_lane(address, 0), TABLE),
        v128.load(i32x4.extract_lane(address, 1), TABLE),
        0,
        4,
        1,
        5,
      );
      const rows23 = f32x4.shuffle(
        v128.load(i32x4.extract_lane(address, 2), TABLE),
        v128.load(i32x4.extract_lane(address, 3), TABLE),
        0,
        4,
        1,
        5,
      );
      const slope = f32x4.mul(f32x4.sub(x, f32x4.sub(node, rounder)), f64x2.shuffle(rows01, rows23, 1, 3));
      const drift = f32x4.add(f64x2.shuffle(rows01, rows23, 0, 2), slope);
      x = f32x4.add(x, f32x4.add(drift, f32x4.mul(noise, v128.load(at, NORMALS))));
      v128.store(group, f32x4.pmin(top, f32x4.abs(f32x4.pmin(x, f32x4.sub(f32x4.add(top, top), x)))), POSITIONS);
      if (group === 0) store<f32>(k * 4, f32x4.extract_lane(x, 0), TRACE);

      // The walls see the position before reflection, since an edge may stand on a wall.
      const progress = f32x4.mul(f32x4.sub(x, centre), v128.load(group, DIRECTIONS));
      v128.store(group, v128.bitselect(now, v128.load(group, DEPARTURES), f32x4.le(progress, home)), DEPARTURES);
      for (let lanes = i32x4.bitmask(f32x4.ge(progress, goal)); lanes; lanes &= lanes - 1) {
        const walker = <i32>(group >> 2) + ctz(lanes);
        const direction = load<f32>(walker * 4, DIRECTIONS);
        const duration = <f32>(<i32>round - load<i32>(walker * 4, DEPARTURES));
        finishPath(walker, round, duration, <f32>stepsSinceStart(walker, round), direction);
        store<f32>(walker * 4, -direction, DIRECTIONS);
        store<i32>(walker * 4, <i32>round, DEPARTURES);
      }
    }
  }
}
