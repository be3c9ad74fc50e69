/** Seeds for independent streams, mixed by SplitMix64 (Steele, Lea and Flood). */
import { canonicalJson } from '../json.ts';
import type { Values } from '../model/index.ts';

const GOLDEN = 0x9e3779b97f4a7c15n;

function mix(input: bigint): bigint {
  let z = BigInt.asUintN(64, input + GOLDEN);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

function absorb(keys: number[]): bigint {
  return keys.reduce((state, key) => mix(state ^ BigInt(key)), 0n);
}

/** The state of the four generators for the stream that the keys name. */
export function streamState(keys: number[]): Uint32Array {
  const base = absorb(keys);
  return Uint32Array.from({ length: 16 }, (_, i) => Number(mix(base + BigInt(i) * GOLDEN) >> 32n));
}

/** A point's values as text that does not depend on their order. */
export function pointKey(values: Values): string {
  return canonicalJson(values);
}

/** A sweep point's seed follows from its values, so widening or sharding a sweep changes no result. */
export function pointSeed(seed: number, values: Values): number {
  return Number(absorb([seed, ...Array.from(pointKey(values), (letter) => letter.charCodeAt(0))]) >> 16n);
}
