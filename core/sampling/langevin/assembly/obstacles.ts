/**
 * Unsampled regions, as blocked rectangles between two sets of lines. A step is followed from rectangle to rectangle,
 * and reflected like a billiard ball, which keeps detailed balance and cannot jump a thin wall.
 */

/** A walker ends this far inside its rectangle, relative to its position, so that rounding cannot put it outside. */
const CLEARANCE: f32 = 2e-7;
const MOST_CROSSINGS = 4096;

let linesX: usize = 0;
let linesY: usize = 0;
/** A byte for each rectangle, with y varying fastest. */
let blocked: usize = 0;
let columns: i32 = 0;
let rows: i32 = 0;

export function setObstacles(alongX: usize, alongY: usize, bytes: usize, countX: i32, countY: i32): void {
  linesX = alongX;
  linesY = alongY;
  blocked = bytes;
  columns = countX;
  rows = countY;
}

export function hasObstacles(): bool {
  return columns > 0;
}

function lineAt(lines: usize, index: i32): f32 {
  return load<f32>(lines + (index << 2));
}

function intervalOf(lines: usize, count: i32, position: f32): i32 {
  let low = 0;
  for (let left = count; left > 1; left -= left >> 1) {
    const middle = low + (left >> 1);
    low = select(middle, low, lineAt(lines, middle) <= position);
  }
  return low;
}

function isBlocked(i: i32, j: i32): bool {
  return load<u8>(blocked + i * rows + j) !== 0;
}

export function isInObstacle(x: f32, y: f32): bool {
  return isBlocked(intervalOf(linesX, columns, x), intervalOf(linesY, rows, y));
}

function heldWithin(lines: usize, index: i32, position: f32): f32 {
  const clearance = CLEARANCE * (1 + abs(position));
  return min(max(position, lineAt(lines, index) + clearance), lineAt(lines, index + 1) - clearance);
}

/** Follows the step from (x, y) to the position stored at `endX` and `endY`, and stores where it really ends. */
export function bounce(x: f32, y: f32, endX: usize, endY: usize, periodic: bool): void {
  let i = intervalOf(linesX, columns, x);
  let j = intervalOf(linesY, rows, y);
  let restX = load<f32>(endX) - x;
  let restY = load<f32>(endY) - y;
  for (let crossing = 0; crossing < MOST_CROSSINGS; crossing++) {
    const faceX = lineAt(linesX, restX > 0 ? i + 1 : i);
    const faceY = lineAt(linesY, restY > 0 ? j + 1 : j);
    const toX: f32 = restX === 0 ? 1 : (faceX - x) / restX;
    const toY: f32 = restY === 0 ? 1 : (faceY - y) / restY;
    const share = max(<f32>0, min(<f32>1, min(toX, toY)));
    x += share * restX;
    y += share * restY;
    if (share === 1) break;
    if (toX < toY) {
      // The first and the last line along x stand at infinity.
      const next = restX > 0 ? i + 1 : i - 1;
      if (isBlocked(next, j) && !isBlocked(i, j)) restX = -restX;
      else i = next;
    } else {
      const ahead = restY > 0 ? j + 1 : j - 1;
      const next = ahead < 0 ? rows - 1 : ahead === rows ? 0 : ahead;
      if ((next !== ahead && !periodic) || (isBlocked(i, next) && !isBlocked(i, j))) {
        restY = -restY;
      } else {
        j = next;
        y = lineAt(linesY, restY > 0 ? j : j + 1);
      }
    }
    restX *= 1 - share;
    restY *= 1 - share;
  }
  store<f32>(endX, heldWithin(linesX, i, x));
  store<f32>(endY, heldWithin(linesY, j, y));
}
