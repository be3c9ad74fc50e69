/**
 * The backward recursion, βᵢ = Σⱼ Mᵢⱼ β′ⱼ / c, over frames that the filter has just taken in.
 * αᵢ Mᵢⱼ β′ⱼ / c is the chance of the step from i to j given the frames, and the gradient is linear in it.
 */
import {
  bell,
  BETAS,
  COUNT_BYTES,
  COUNTS,
  curve,
  differences,
  emission,
  fence,
  frameAt,
  heavyTails,
  HISTORY,
  JACOBIAN,
  meanSquare,
  NARROWING,
  nodes,
  OCCUPANCY,
  OUT_OF,
  OUTPUT,
  PAIR_BYTES,
  pairIndex,
  parameters,
  POSITIONS,
  reach,
  rowAt,
  rowOf,
  SIGNALS,
  total,
} from './state';

/** Nodes that are less likely than this, given the later frames too, leave the backward pass. */
const UNLIKELY: f32 = 1e-7;
/** A block's effect on the earlier frames is followed until it is this small. */
const FORGOTTEN: f32 = 1e-3;
const TINY: f32 = 1e-12;
const TWO_LN_2: f32 = 1.3862944;

/** The row of β after the frame at hand, and its window. */
let later: usize = 0;
let laterLow: i32 = 0;
let laterHigh: i32 = 0;
/** The nodes whose counts are not all zero. */
let touchedLow: i32 = 0;
let touchedHigh: i32 = 0;
/** The expected number of frames that each curve of the heavy tails emitted. */
let byCurves = f32x4.splat(0);

/** Sets β = 1 after frame t: nothing later is known. */
function knowNothingAfter(t: i32): void {
  const frame = frameAt(t);
  later = rowOf(BETAS, 0);
  laterLow = max(0, (frame.low - reach) & ~3);
  laterHigh = min(nodes, (frame.high + reach + 3) & ~3);
  for (let j = laterLow; j < laterHigh; j += 4) v128.store(later + 4 * j, f32x4.splat(1));
  fence(later, laterLow, laterHigh);
}

function spareRow(): usize {
  return rowOf(BETAS, later === rowOf(BETAS, 0) ? 1 : 0);
}

/** Makes `row`, less `offset`, the β after frame t − 1. Gives Σ α |β|. */
function stepBack(t: i32, row: usize, offset: f32): f32 {
  const frame = frameAt(t);
  const filtered = rowAt(t);
  let low = frame.high;
  let high = frame.low;
  let size = f32x4.splat(0);
  for (let i = frame.low; i < frame.high; i += 4) {
    const beta = f32x4.sub(v128.load(row + 4 * i), f32x4.splat(offset));
    const chance = f32x4.mul(f32x4.abs(beta), v128.load(filtered + 4 * i));
    const matters = f32x4.gt(chance, f32x4.splat(UNLIKELY));
    v128.store(row + 4 * i, v128.and(beta, matters));
    size = f32x4.add(size, chance);
    const any = v128.any_true(matters);
    low = select(min(low, i), low, any);
    high = select(i + 4, high, any);
  }
  const shift = frameAt(t - 1).shift;
  if (shift && high > low) memory.copy(row + 4 * (low - shift), row + 4 * low, 4 * (high - low));
  later = row;
  laterLow = low - shift;
  laterHigh = high - shift;
  if (high > low) fence(row, laterLow, laterHigh);
  return total(size);
}

/** Adds frame t to the counts, and writes the β before it to `row`. Gives ∂ ln L/∂z. */
function count(t: i32, row: usize): f32 {
  const frame = frameAt(t);
  const filtered = rowAt(t);
  const z = f32x4.splat(frame.z);
  const glitch = f32x4.splat(frame.flat);
  const scale = f32x4.splat(frame.scale);
  let slope = f32x4.splat(0);
  let narrow = f32x4.splat(0);
  let wide = f32x4.splat(0);
  let widest = f32x4.splat(0);
  for (let i = frame.low; i < frame.high; i += 4) {
    const least = max(-reach, laterLow - 3 - i);
    const last = OUT_OF + pairIndex(i, min(reach, laterHigh - 1 - i)) * PAIR_BYTES;
    const share = f32x4.add(f32x4.mul(v128.load(filtered + 4 * i), scale), f32x4.splat(TINY));
    let counts = COUNTS + pairIndex(i, least) * COUNT_BYTES;
    let target = later + 4 * (i + least);
    let leaving = f32x4.splat(0);
    for (let pair = OUT_OF + pairIndex(i, least) * PAIR_BYTES; pair <= last; pair += PAIR_BYTES) {
      const sharpness = v128.load(pair, 16);
      const d = f32x4.mul(f32x4.sub(z, v128.load(pair)), sharpness);
      const square = f32x4.mul(d, d);
      const beta = v128.load(target);
      const height = f32x4.mul(v128.load(pair, 32), beta);
      let signal: v128;
      // The same, with each curve counted by its sharpness squared.
      let sharpened: v128;
      if (heavyTails) {
        const first = f32x4.mul(inline.always(curve(square, 0)), height);
        const second = f32x4.mul(inline.always(curve(square, 1)), height);
        const third = f32x4.mul(inline.always(curve(square, 2)), height);
        const quarter = v128.load32_splat(NARROWING, 4);
        signal = f32x4.add(first, f32x4.add(second, third));
        sharpened = f32x4.add(first, f32x4.mul(quarter, f32x4.add(second, f32x4.mul(quarter, third))));
        narrow = f32x4.add(narrow, f32x4.mul(first, share));
        wide = f32x4.add(wide, f32x4.mul(second, share));
        widest = f32x4.add(widest, f32x4.mul(third, share));
      } else {
        signal = f32x4.mul(inline.always(bell(square)), height);
        sharpened = signal;
      }
      const weight = f32x4.add(signal, f32x4.mul(f32x4.mul(glitch, v128.load(pair, 48)), beta));
      const chance = f32x4.mul(signal, share);
      const pull = f32x4.mul(f32x4.mul(sharpened, share), d);
      const spread = f32x4.sub(f32x4.mul(pull, d), f32x4.mul(chance, meanSquare()));
      leaving = f32x4.add(leaving, weight);
      slope = f32x4.add(slope, f32x4.mul(pull, sharpness));
      v128.store(counts, f32x4.add(v128.load(counts), f32x4.mul(weight, share)));
      v128.store(counts, f32x4.add(v128.load(counts, 16), pull), 16);
      v128.store(counts, f32x4.add(v128.load(counts, 32), spread), 32);
      counts += COUNT_BYTES;
      target += 4;
    }
    v128.store(row + 4 * i, f32x4.mul(leaving, scale));
  }
  if (heavyTails) byCurves = f32x4.add(byCurves, f32x4(total(narrow), total(wide), total(widest), 0));
  touchedLow = min(touchedLow, frame.low);
  touchedHigh = max(touchedHigh, frame.high);
  return -TWO_LN_2 * total(slope);
}

/** Turns the counts into scores, adds them to the occupancy, and clears them. */
function project(): void {
  const first = pairIndex(touchedLow, -reach) * COUNT_BYTES;
  const end = pairIndex(touchedHigh, -reach) * COUNT_BYTES;
  for (let parameter = 0; parameter < parameters; parameter++) {
    const derivatives = JACOBIAN + parameter * pairIndex(nodes, -reach) * COUNT_BYTES;
    let sum = f32x4.splat(0);
    for (let at = first; at < end; at += COUNT_BYTES) {
      const byChance = f32x4.mul(v128.load(COUNTS + at), v128.load(derivatives + at));
      const byMean = f32x4.mul(v128.load(COUNTS + at, 16), v128.load(derivatives + at, 16));
      const byVariance = f32x4.mul(v128.load(COUNTS + at, 32), v128.load(derivatives + at, 32));
      sum = f32x4.add(sum, f32x4.add(byChance, f32x4.add(byMean, byVariance)));
    }
    store<f32>(OUTPUT + 4 * parameter, total(sum), 36);
  }
  for (let i = touchedLow; i < touchedHigh; i += 4) {
    let visits = v128.load(OCCUPANCY + 4 * i);
    for (let step = -reach; step <= reach; step++) {
      visits = f32x4.add(visits, v128.load(COUNTS + pairIndex(i, step) * COUNT_BYTES));
    }
    v128.store(OCCUPANCY + 4 * i, visits);
  }
  memory.fill(COUNTS + first, 0, end - first);
}

/**
 * The gradient of ln L(block | the frames before it), for the block from `first` up to `end`. The recursion is linear,
 * so at the block's start it goes on with β − 1, which dies away as the filter forgets.
 * Writes the derivatives by the four LAGS, by the logarithms of the three TAILS, and by a constant and a slope
 * from `first` that are added to the frames; then the parameters' scores. Gives the number of frames that are not missing.
 */
export function score(first: i32, end: i32): i32 {
  let byLags = f32x4.splat(0);
  let byLevel: f32 = 0;
  let bySlope: f32 = 0;
  let observed = 0;
  byCurves = f32x4.splat(0);
  touchedLow = nodes;
  touchedHigh = 0;
  knowNothingAfter(end - 1);
  for (let t = end - 1; t > end - HISTORY; t--) {
    const frame = frameAt(t);
    const row = spareRow();
    const slope = count(t, row);
    if (!frame.missing) byLags = f32x4.add(byLags, f32x4.mul(f32x4.splat(slope), differences(t)));
    byLevel += slope;
    bySlope += slope * <f32>(t - first);
    if (!frame.missing && t >= first) observed++;
    if (frame.fresh && t <= first) break;
    if (frame.fresh) knowNothingAfter(t - 1);
    else if (stepBack(t, row, t === first ? 1 : 0) < FORGOTTEN) break;
  }
  v128.store(OUTPUT, byLags);
  v128.store(OUTPUT, byCurves, 16);
  store<f32>(OUTPUT, byLevel, 28);
  store<f32>(OUTPUT, bySlope, 32);
  project();
  return observed;
}

/**
 * Writes the mean and the variance of the true signal in each frame from `first` up to `end`, given all of them.
 * SIGNALS holds the variance of the signal in each step, which is then mean + (z − mean)·that/variance.
 * With `atNodes`, the signal is the position of the step's end.
 */
export function smooth(first: i32, end: i32, atNodes: bool): void {
  knowNothingAfter(end - 1);
  for (let t = end - 1; t >= first; t--) {
    const frame = frameAt(t);
    const row = spareRow();
    const z = f32x4.splat(frame.z);
    const origin = v128.load32_splat(POSITIONS + 4 * frame.centre);
    let sum = f32x4.splat(0);
    let squares = f32x4.splat(0);
    for (let i = frame.low; i < frame.high; i += 4) {
      const share = f32x4.mul(v128.load(rowAt(t) + 4 * i), f32x4.splat(frame.scale));
      let leaving = f32x4.splat(0);
      for (let step = max(-reach, laterLow - 3 - i); step <= min(reach, laterHigh - 1 - i); step++) {
        const pair = OUT_OF + pairIndex(i, step) * PAIR_BYTES;
        const beta = v128.load(later + 4 * (i + step));
        const sharpness = v128.load(pair, 16);
        const miss = f32x4.sub(z, v128.load(pair));
        const d = f32x4.mul(miss, sharpness);
        const height = f32x4.mul(v128.load(pair, 32), beta);
        const signal = f32x4.mul(inline.always(curve(f32x4.mul(d, d), 0)), height);
        // A frame from the wider curves says as little of the signal as a glitch does.
        let glitch = f32x4.mul(f32x4.splat(frame.flat), f32x4.mul(v128.load(pair, 48), beta));
        if (heavyTails) glitch = f32x4.add(glitch, f32x4.sub(f32x4.mul(emission(f32x4.mul(d, d)), height), signal));
        const own = v128.load(SIGNALS + 16 * pairIndex(i, step));
        const shrunk = f32x4.mul(f32x4.mul(sharpness, sharpness), f32x4.mul(f32x4.splat(TWO_LN_2), own));
        const signalShare = atNodes ? f32x4.splat(0) : f32x4.min(shrunk, f32x4.splat(1));
        const unseen = f32x4.sub(v128.load(atNodes ? POSITIONS + 4 * (i + step) : pair), origin);
        const seen = f32x4.add(unseen, f32x4.mul(miss, signalShare));
        const seenSquare = f32x4.add(
          f32x4.mul(seen, seen),
          atNodes ? signalShare : f32x4.mul(own, f32x4.sub(f32x4.splat(1), signalShare)),
        );
        const moment = f32x4.add(f32x4.mul(signal, seen), f32x4.mul(glitch, unseen));
        const second = f32x4.add(f32x4.mul(signal, seenSquare), f32x4.mul(glitch, f32x4.mul(unseen, unseen)));
        sum = f32x4.add(sum, f32x4.mul(share, moment));
        squares = f32x4.add(squares, f32x4.mul(share, second));
        leaving = f32x4.add(leaving, f32x4.add(signal, glitch));
      }
      v128.store(row + 4 * i, f32x4.mul(leaving, f32x4.splat(frame.scale)));
    }
    const mean = total(sum);
    store<f32>(OUTPUT + 8 * (t - first), mean + f32x4.extract_lane(origin, 0));
    store<f32>(OUTPUT + 8 * (t - first), max<f32>(0, total(squares) - mean * mean), 4);
    if (frame.fresh) knowNothingAfter(t - 1);
    else stepBack(t, row, 0);
  }
}
