/**
 * Blocks of random numbers in single precision, four at a time, from four xoshiro128+ generators (Blackman and Vigna).
 * Only their high bits matter. Normals come from the Box–Muller transform and reach 6.6σ; exponentials reach 21.
 * Every operation is exactly rounded, so a seed gives the same numbers on every processor.
 */

/** Vectors in a block. */
export const BLOCK: i32 = 256;
export const STATE: usize = memory.data(64, 16);
export const NORMALS: usize = memory.data(BLOCK * 16, 16);
/** Two blocks. */
export const EXPONENTIALS: usize = memory.data(BLOCK * 32, 16);
const RADII: usize = memory.data(BLOCK * 8, 16);
const ANGLES: usize = memory.data(BLOCK * 8, 16);

export function fillBits(start: usize, vectors: i32): void {
  let s0 = v128.load(STATE);
  let s1 = v128.load(STATE, 16);
  let s2 = v128.load(STATE, 32);
  let s3 = v128.load(STATE, 48);
  for (let at = start, end = start + vectors * 16; at < end; at += 16) {
    v128.store(at, i32x4.add(s0, s3));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = v128.or(i32x4.shl(s3, 11), i32x4.shr_u(s3, 21));
  }
  v128.store(STATE, s0);
  v128.store(STATE, s1, 16);
  v128.store(STATE, s2, 32);
  v128.store(STATE, s3, 48);
}

/** −ln u for u = m·2^k with m in [√½, √2), from ln m = 2 atanh((m − 1)/(m + 1)), to 3e-8. */
function fillExponentials(start: usize, vectors: i32): void {
  fillBits(start, vectors);
  const one = f32x4.splat(1);
  const half = f32x4.splat(0.5);
  const pivot = i32x4.splat(0x3f3504f3);
  const top = i32x4.splat(31);
  const ln2 = f32x4.splat(<f32>Math.LN2);
  const c1 = f32x4.splat(2);
  const c3 = f32x4.splat(2.0 / 3);
  const c5 = f32x4.splat(2.0 / 5);
  const c7 = f32x4.splat(2.0 / 7);
  for (let at = start, end = start + vectors * 16; at < end; at += 16) {
    const u = f32x4.add(f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(at), 1)), half);
    const power = i32x4.shr_s(i32x4.sub(u, pivot), 23);
    const m = i32x4.sub(u, i32x4.shl(power, 23));
    const s = f32x4.div(f32x4.sub(m, one), f32x4.add(m, one));
    const s2 = f32x4.mul(s, s);
    const series = f32x4.add(c1, f32x4.mul(s2, f32x4.add(c3, f32x4.mul(s2, f32x4.add(c5, f32x4.mul(s2, c7))))));
    v128.store(at, f32x4.sub(f32x4.mul(ln2, f32x4.convert_i32x4_s(i32x4.sub(top, power))), f32x4.mul(s, series)));
  }
}

export function refillExponentials(): void {
  fillExponentials(EXPONENTIALS, 2 * BLOCK);
}

/** The angle is 2φ, with φ in (−π/4, π/4) where a short series gives sin φ, mirrored by one more random bit. */
export function refillNormals(): void {
  fillExponentials(RADII, BLOCK / 2);
  fillBits(ANGLES, BLOCK / 2);
  const one = f32x4.splat(1);
  const sign = f32x4.splat(-0.0);
  const unit = f32x4.splat(<f32>(Math.PI / 4 / 2147483648));
  const c3 = f32x4.splat(-1.0 / 6);
  const c5 = f32x4.splat(1.0 / 120);
  const c7 = f32x4.splat(-1.0 / 5040);
  const c9 = f32x4.splat(1.0 / 362880);
  for (let at: usize = 0; at < <usize>BLOCK * 8; at += 16) {
    const bits = v128.load(at, ANGLES);
    const energy = v128.load(at, RADII);
    const radius = f32x4.sqrt(f32x4.add(energy, energy));
    const phi = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shl(bits, 1)), unit);
    const p2 = f32x4.mul(phi, phi);
    const tail = f32x4.add(c3, f32x4.mul(p2, f32x4.add(c5, f32x4.mul(p2, f32x4.add(c7, f32x4.mul(p2, c9))))));
    const sin = f32x4.add(phi, f32x4.mul(f32x4.mul(phi, p2), tail));
    const sin2 = f32x4.mul(sin, sin);
    const cos2 = f32x4.sub(one, sin2);
    v128.store(at, f32x4.mul(f32x4.mul(radius, f32x4.add(sin, sin)), f32x4.sqrt(cos2)), NORMALS);
    v128.store(at, v128.xor(f32x4.mul(radius, f32x4.sub(cos2, sin2)), v128.and(bits, sign)), NORMALS + BLOCK * 8);
  }
}
