/**
 * A walk on the lattice's nodes. A walker's state is the move that it is about to make: move 2n arrives at node n
 * from above, and move 2n + 1 from below. A move's row in the table holds
 *
 *   its least time, the scale of its exponential part, the threshold of that part, and −ln P(up) at the node reached.
 *
 * Its time is least + scale · max(E − threshold, 0) for a unit exponential E. A second one chooses the next move.
 */
import { BLOCK, EXPONENTIALS, refillExponentials } from '../../assembly/random';
import { finishPath, POSITIONS, ROUNDS, startBatch, TABLE, WALKERS } from '../../assembly/walkers';

export { STATE } from '../../assembly/random';
export { DURATIONS, ROUNDS, steps, TABLE, unfinished } from '../../assembly/walkers';

const FIRST_MOVE: i32 = 3;
/** The time that each walker's path has taken so far. */
const ELAPSED: usize = memory.data(WALKERS * 4, 16);
/** Walker 0's move and elapsed time in each round of the latest block. */
export const MOVES_TRACE: usize = memory.data(ROUNDS * 8, 16);

let lastMove: i32 = 0;
let round: i64 = 0;

export function startLattice(events: i32, lastNode: i32): void {
  lastMove = 2 * lastNode + 1;
  round = 0;
  startBatch(events);
  for (let walker = 0; walker < WALKERS; walker++) {
    store<i32>(walker * 4, FIRST_MOVE, POSITIONS);
    store<f32>(walker * 4, 0, ELAPSED);
  }
}

export function advanceLattice(): void {
  refillExponentials();
  const zero = f32x4.splat(0);
  const last = i32x4.splat(lastMove);
  let at: usize = 0;
  for (let k = 0; k < ROUNDS; k++) {
    round++;
    for (let group: usize = 0; group < <usize>WALKERS * 4; group += 16, at += 16) {
      const move = v128.load(group, POSITIONS);
      const row0 = v128.load(load<i32>(group, POSITIONS) << 4, TABLE);
      const row1 = v128.load(load<i32>(group, POSITIONS + 4) << 4, TABLE);
      const row2 = v128.load(load<i32>(group, POSITIONS + 8) << 4, TABLE);
      const row3 = v128.load(load<i32>(group, POSITIONS + 12) << 4, TABLE);
      const front01 = f32x4.shuffle(row0, row1, 0, 4, 1, 5);
      const front23 = f32x4.shuffle(row2, row3, 0, 4, 1, 5);
      const back01 = f32x4.shuffle(row0, row1, 2, 6, 3, 7);
      const back23 = f32x4.shuffle(row2, row3, 2, 6, 3, 7);
      const least = f64x2.shuffle(front01, front23, 0, 2);
      const scale = f64x2.shuffle(front01, front23, 1, 3);
      const threshold = f64x2.shuffle(back01, back23, 0, 2);
      const upAbove = f64x2.shuffle(back01, back23, 1, 3);

      const excess = f32x4.pmax(zero, f32x4.sub(v128.load(at, EXPONENTIALS), threshold));
      const elapsed = f32x4.add(v128.load(group, ELAPSED), f32x4.add(least, f32x4.mul(scale, excess)));
      v128.store(group, elapsed, ELAPSED);
      if (group === 0) {
        store<f32>(k * 8, <f32>i32x4.extract_lane(move, 0), MOVES_TRACE);
        store<f32>(k * 8, f32x4.extract_lane(elapsed, 0), MOVES_TRACE + 4);
      }

      // From node n, the move down is 2n − 2 and the move up is 2n + 3.
      const goesUp = f32x4.ge(v128.load(at, EXPONENTIALS + BLOCK * 16), upAbove);
      const down = i32x4.sub(v128.and(move, i32x4.splat(-2)), i32x4.splat(2));
      v128.store(group, i32x4.add(down, v128.and(goesUp, i32x4.splat(5))), POSITIONS);

      for (let lanes = i32x4.bitmask(i32x4.eq(move, last)); lanes; lanes &= lanes - 1) {
        const walker = <i32>(group >> 2) + ctz(lanes);
        finishPath(walker, round, load<f32>(walker * 4, ELAPSED), 0, 0);
        store<i32>(walker * 4, FIRST_MOVE, POSITIONS);
        store<f32>(walker * 4, 0, ELAPSED);
      }
    }
  }
}
