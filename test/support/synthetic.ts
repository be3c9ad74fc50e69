/** Seeded data that owe nothing to the code under test. */

/** Mulberry32. */
export function uniformSource(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let z = Math.imul(state ^ (state >>> 15), 1 | state);
    z ^= z + Math.imul(z ^ (z >>> 7), 61 | z);
    return (((z ^ (z >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** Frames of Langevin dynamics in U = H(1 − x²)², by Heun's method. */
export function doubleWellTrace({ height, diffusion, frameTime, frames, seed, substeps = 8 }) {
  const uniform = uniformSource(seed);
  const dt = (diffusion * frameTime) / substeps;
  const force = (x) => 4 * height * x * (1 - x * x);
  let x = -1;
  return new Float64Array(frames).map(() => {
    for (let i = 0; i < substeps; i++) {
      const noise = Math.sqrt(-4 * dt * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
      x += ((force(x) + force(x + force(x) * dt + noise)) * dt) / 2 + noise;
    }
    return x;
  });
}

export function normalSource(seed) {
  const uniform = uniformSource(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** The values plus Gaussian noise whose correlation falls by e over `frames` frames. */
export function withNoise(values, sd, { frames = 0, seed = 99 } = {}) {
  const normal = normalSource(seed);
  const kept = Math.exp(-1 / frames);
  let noise = normal();
  return values.map((value) => value + sd * (noise = kept * noise + Math.sqrt(1 - kept * kept) * normal()));
}
