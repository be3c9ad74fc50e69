/**
 * The scaled forward recursion, α′ⱼ = Σᵢ αᵢ Mᵢⱼ / c, with ln L = Σ ln c, in single precision.
 * Only the window of nodes that holds more than 1e-9 is carried, so a frame's cost does not grow with the grid.
 */
import {
  bell,
  differences,
  emission,
  fence,
  flat,
  Frame,
  frameAt,
  heavyTails,
  INTO,
  LAGS,
  nodes,
  OUT_OF,
  OUTPUT,
  PAIR_BYTES,
  pairIndex,
  periodNodes,
  POSITIONS,
  reach,
  rowAt,
  START,
  TAILS,
  total,
  VALUES,
} from './state';

const NEGLIGIBLE: f32 = 1e-9;
/** After this many glitches in a row the signal has jumped, and the filter starts afresh. */
const LOST: i32 = 8;
/** A z that no node can have emitted. */
const NOWHERE: f32 = 1e5;

export let logLikelihood: f64 = 0;
/** Frames that are more likely glitches than not. */
export let glitches: i32 = 0;
/** How often the filter lost the signal within a segment. */
export let restarts: i32 = 0;
let glitchesInRow: i32 = LOST;

function startAfresh(t: i32, y: f32): void {
  const frame = frameAt(t);
  frame.low = 0;
  frame.high = nodes;
  if (periodNodes) {
    while (load<f32>(POSITIONS + 4 * frame.low) < y - 0.5) frame.low += 4;
    frame.high = frame.low + periodNodes;
  }
  memory.copy(rowAt(t) + 4 * frame.low, START + 4 * frame.low, 4 * (frame.high - frame.low));
  fence(rowAt(t), frame.low, frame.high);
  frame.centre = (frame.low + frame.high) >> 1;
  frame.fresh = true;
}

export function reset(): void {
  glitchesInRow = LOST;
  startAfresh(0, 0);
}

function observe(t: i32): Frame {
  const frame = frameAt(t);
  const y = load<f32>(VALUES + 4 * t);
  let z = y + total(f32x4.mul(v128.load(LAGS), differences(t)));
  if (y === Infinity) glitchesInRow = LOST;
  frame.missing = !isFinite(z);
  frame.fresh = t === 0;
  if (!frame.missing && glitchesInRow >= LOST) {
    startAfresh(t, y);
    glitchesInRow = 0;
  }
  // On a ring, x is in the turn nearest to y. z itself may lie further off, as whitening magnifies the noise.
  if (periodNodes) z -= nearest(y - load<f32>(POSITIONS + 4 * frame.centre));
  frame.z = frame.missing ? NOWHERE : z;
  frame.flat = frame.missing ? 1 : flat;
  return frame;
}

/** Scales the next row to a sum of 1, and cuts its window down to the vectors that matter. */
function settle(t: i32, first: i32, end: i32): void {
  const frame = frameAt(t);
  const row = rowAt(t + 1);
  const scale = f32x4.splat(frame.scale);
  let low = end;
  let high = first;
  for (let j = first; j < end; j += 4) {
    const share = f32x4.mul(v128.load(row + 4 * j), scale);
    const matters = f32x4.gt(share, f32x4.splat(NEGLIGIBLE));
    v128.store(row + 4 * j, v128.and(share, matters));
    const any = v128.any_true(matters);
    low = select(min(low, j), low, any);
    high = select(j + 4, high, any);
  }
  let centre = (low + high) >> 1;
  frame.shift = 0;
  if (periodNodes) {
    for (let j = low; j < high; j++) if (load<f32>(row + 4 * j) > load<f32>(row + 4 * centre)) centre = j;
    frame.shift = periodNodes * (1 - centre / periodNodes);
    low = max(low, -frame.shift);
    high = min(high, nodes - frame.shift);
    if (frame.shift) memory.copy(row + 4 * (low + frame.shift), row + 4 * low, 4 * (high - low));
  }
  const next = frameAt(t + 1);
  next.centre = centre + frame.shift;
  next.low = low + frame.shift;
  next.high = high + frame.shift;
  fence(row, next.low, next.high);
}

/** Takes frame t in, and gives its predictive density. */
function advance(t: i32): f32 {
  const frame = observe(t);
  const low = frame.low;
  const high = frame.high;
  const before = rowAt(t);
  const after = rowAt(t + 1);
  const z = f32x4.splat(frame.z);
  const glitch = f32x4.splat(frame.flat);
  const first = max(0, (low - reach) & ~3);
  const end = min(nodes, (high + reach + 3) & ~3);
  let sum = f32x4.splat(0);
  for (let j = first; j < end; j += 4) {
    const least = max(-reach, j - high + 1);
    const last = INTO + pairIndex(j, min(reach, j - low + 3)) * PAIR_BYTES;
    let source = before + 4 * (j - least);
    let arriving = f32x4.splat(0);
    for (let pair = INTO + pairIndex(j, least) * PAIR_BYTES; pair <= last; pair += PAIR_BYTES) {
      const d = f32x4.mul(f32x4.sub(z, v128.load(pair)), v128.load(pair, 16));
      const signal = f32x4.mul(inline.always(emission(f32x4.mul(d, d))), v128.load(pair, 32));
      const weight = f32x4.add(signal, f32x4.mul(glitch, v128.load(pair, 48)));
      arriving = f32x4.add(arriving, f32x4.mul(weight, v128.load(source)));
      source -= 4;
    }
    v128.store(after + 4 * j, arriving);
    sum = f32x4.add(sum, arriving);
  }
  const density = total(sum);
  frame.scale = 1 / density;
  settle(t, first, end);
  if (!frame.missing) {
    glitchesInRow = flat + flat > density ? glitchesInRow + 1 : 0;
    if (glitchesInRow) glitches++;
    if (glitchesInRow === LOST) restarts++;
  }
  return density;
}

/** Filters the frames from `first` up to `end`, and adds them to the log-likelihood. */
export function filter(first: i32, end: i32): void {
  let product: f64 = 1;
  for (let t = first; t < end; t++) {
    product *= <f64>advance(t);
    if ((t & 15) === 15 || t === end - 1) {
      logLikelihood += Math.log(product);
      product = 1;
    }
  }
}

/** The normal distribution function at d·√(2 ln 2), to 2e-5 (Abramowitz and Stegun, 7.1.25). */
function normalBelow(d: v128): v128 {
  const one = f32x4.splat(1);
  const u = f32x4.div(one, f32x4.add(one, f32x4.mul(f32x4.abs(d), f32x4.splat(0.39169197))));
  let series = f32x4.add(f32x4.mul(u, f32x4.splat(0.3739278)), f32x4.splat(-0.0479399));
  series = f32x4.add(f32x4.mul(u, series), f32x4.splat(0.1740121));
  const tail = f32x4.mul(f32x4.mul(u, series), inline.always(inline.always(bell(f32x4.mul(d, d)))));
  return v128.bitselect(tail, f32x4.sub(one, tail), f32x4.lt(d, f32x4.splat(0)));
}

function emittedBelow(d: v128): v128 {
  if (!heavyTails) return inline.always(normalBelow(d));
  let below = f32x4.splat(0);
  for (let k = 0; k < 3; k++) {
    const width = <f32>(1 << k);
    const share = f32x4.splat(width * load<f32>(TAILS + 4 * k));
    below = f32x4.add(below, f32x4.mul(share, normalBelow(f32x4.mul(d, f32x4.splat(1 / width)))));
  }
  return below;
}

/**
 * Filters frames, and writes three numbers for each: its rank among the values that the earlier frames predicted
 * (NaN if it is missing), the predicted position, and the chance that it is a glitch.
 */
export function rank(first: i32, end: i32): void {
  for (let t = first; t < end; t++) {
    advance(t);
    const frame = frameAt(t);
    const z = f32x4.splat(frame.z);
    let below = f32x4.splat(0);
    let position = f32x4.splat(0);
    for (let i = frame.low; i < frame.high; i += 4) {
      const last = OUT_OF + pairIndex(i, reach) * PAIR_BYTES;
      let own = f32x4.splat(0);
      for (let pair = OUT_OF + pairIndex(i, -reach) * PAIR_BYTES; pair <= last; pair += PAIR_BYTES) {
        const d = f32x4.mul(f32x4.sub(z, v128.load(pair)), v128.load(pair, 16));
        own = f32x4.add(own, f32x4.mul(inline.always(emittedBelow(d)), v128.load(pair, 48)));
      }
      const share = v128.load(rowAt(t) + 4 * i);
      below = f32x4.add(below, f32x4.mul(share, own));
      position = f32x4.add(position, f32x4.mul(share, v128.load(POSITIONS + 4 * i)));
    }
    const output = OUTPUT + 12 * (t - first);
    store<f32>(output, frame.missing ? NaN : total(below));
    store<f32>(output, total(position), 4);
    store<f32>(output, frame.missing ? 0 : flat * frame.scale, 8);
  }
}
