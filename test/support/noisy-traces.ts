/**
 * Traces from a plain fine-step integrator (Heun's scheme), seen through an instrument.
 * Nothing here is shared with the product: not the random numbers, the dynamics or the quadrature.
 */

/** Seeded normal numbers, by the polar method from Jenkins' small fast generator. */
export function normalSource(seed) {
  let a = 0xf1ea5eed;
  let b = seed;
  let c = seed;
  let d = seed;
  const signed = () => {
    const e = (a - ((b << 27) | (b >>> 5))) | 0;
    a = b ^ ((c << 17) | (c >>> 15));
    b = (c + d) | 0;
    c = (d + e) | 0;
    d = (e + a) | 0;
    return d / 2 ** 31;
  };
  for (let i = 0; i < 20; i++) signed();
  let spare = NaN;
  return () => {
    if (!Number.isNaN(spare)) {
      const value = spare;
      spare = NaN;
      return value;
    }
    for (;;) {
      const u = signed();
      const v = signed();
      const square = u * u + v * v;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      spare = v * factor;
      return u * factor;
    }
  };
}

export function doubleWell(height = 4, D = 0.4, tilt = 0) {
  return {
    energy: (x) => height * (1 - (x * x) / 25) ** 2 + tilt * x,
    force: (x) => ((4 * height) / 25) * x * (1 - (x * x) / 25) - tilt,
    diffusion: () => D,
  };
}

/**
 * One frame is one unit of time.
 * `response`: the signal is a bead that follows x with this time constant, and whose thermal motion is the noise.
 * `noiseTime`: the noise has this correlation time, and the signal does not lag.
 * `hidden`: a second coordinate { diffusion, spring } is tied to x.
 */
export function noisyTrace(system, options) {
  const { force, diffusion, diffusionSlope = () => 0 } = system;
  const { frames, seed, noise = 0, exposure = 0, response = 0, noiseTime = 0, substeps = 20, hidden, period } = options;
  const normal = normalSource(seed);
  const dt = 1 / substeps;
  const exposed = Math.round(exposure * substeps);
  const follow = response ? -Math.expm1(-dt / response) : 1;
  const kept = Math.exp(-1 / (response || noiseTime));
  const spring = hidden?.spring ?? 0;
  const values = new Float64Array(frames);
  const truth = new Float64Array(frames);
  let x = options.start ?? 5;
  let partner = x;
  let bead = x;
  let error = 0;
  // Heun's scheme follows Stratonovich, so that only half of D′ is added to the drift.
  const drift = (at) => diffusion(at) * (force(at) + spring * (partner - at)) + diffusionSlope(at) / 2;
  for (let frame = -(options.burnIn ?? 2000); frame < frames; frame++) {
    let exposedSum = 0;
    for (let step = substeps; step > 0; step--) {
      const kick = normal() * Math.sqrt(2 * dt);
      const first = drift(x) * dt + Math.sqrt(diffusion(x)) * kick;
      const second = drift(x + first) * dt + Math.sqrt(diffusion(x + first)) * kick;
      const middle = x + (first + second) / 4;
      x += (first + second) / 2;
      bead += follow * (middle - bead);
      if (step <= exposed) exposedSum += middle;
      if (hidden) {
        partner +=
          hidden.diffusion * spring * (middle - partner) * dt + Math.sqrt(2 * hidden.diffusion * dt) * normal();
      }
    }
    error = kept * error + noise * Math.sqrt(1 - kept * kept) * normal();
    if (frame < 0) continue;
    const value = (response ? bead : exposed ? exposedSum / exposed : x) + error;
    values[frame] = period ? value - period * Math.round(value / period) : value;
    truth[frame] = x;
  }
  return { values, starts: [0], frameTime: 1, period, truth };
}

/** The mean duration and the barrier of a system, by the trapezoid rule. */
export function trueValues({ energy, diffusion }, from, to) {
  const cells = 4000;
  const width = (to - from) / cells;
  const x = Array.from({ length: cells + 1 }, (_, i) => from + i * width);
  const resistance = (at) => Math.exp(energy(at)) / diffusion(at);
  const behind = [0];
  for (let i = 1; i <= cells; i++) behind.push(behind[i - 1] + (width * (resistance(x[i - 1]) + resistance(x[i]))) / 2);
  const whole = behind[cells];
  const mean = x.reduce(
    (sum, at, i) => sum + (width * Math.exp(-energy(at)) * behind[i] * (whole - behind[i])) / whole,
    0,
  );
  return { mean, barrierHeight: Math.max(...x.map(energy)) - energy(from) };
}

/** The mean time from one point to a higher one, ∫ e^U/D ∫ e^(−U), by the midpoint rule from far to the left. */
export function firstPassageTime({ energy, diffusion }, from, to) {
  const width = (to - from) / 4000;
  let behind = 0;
  let time = 0;
  for (let x = from - 8000 * width + width / 2; x < to; x += width) {
    const weight = width * Math.exp(-energy(x));
    if (x > from) time += (width * (behind + weight / 2) * Math.exp(energy(x))) / diffusion(x);
    behind += weight;
  }
  return time;
}

/** Any U and D, with their slopes by differences. */
export function systemOf(energy, diffusion = () => 0.4) {
  const slope = (f) => (x) => (f(x + 1e-5) - f(x - 1e-5)) / 2e-5;
  return { energy, diffusion, force: slope((x) => -energy(x)), diffusionSlope: slope(diffusion) };
}
