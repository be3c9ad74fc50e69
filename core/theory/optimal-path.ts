/**
 * The path of least Onsager–Machlup action from a to b in a given time, dy/dτ = v = √(2E + 4V), and the propagator
 * with quadratic fluctuations about it:
 *
 *   G = e^{−ΔW/2} [4π v_a v_b ∫dy/v³]^{−1/2} exp(−∫(v/4 + V/v) dy).
 *
 * Where V is lowest at a wall, no such path is slower than some `longest` duration. A slower optimal path that stays
 * between the walls rests where V is lowest, and the quadratic expansion does not hold.
 */
import { InputError } from '../errors.ts';
import { extent } from '../numerics/index.ts';
import { effectivePotential } from './effective-potential.ts';
import type { Landscape } from './landscape.ts';

export interface OptimalPath {
  /** The constant of motion E, for D = 1 in y. */
  energy: number;
  /** The part of the duration spent at rest. */
  rest: number;
  times: number[];
  positions: number[];
  /** G(b, t | a, 0) per unit of x, with open boundaries. */
  propagator: number | null;
}

const PATH_POINTS = 256;

export class PathIntegral {
  readonly #landscape: Landscape;
  readonly #step: number;
  readonly #lowest: number;
  /** V − V_min at the middle of each step, and at the two walls. */
  readonly #heights: number[];
  readonly #ends: number[];

  constructor(landscape: Landscape) {
    const { values, step, smooth } = effectivePotential(landscape);
    if (!smooth) throw new InputError('The optimal path needs a smooth force, and this potential has a kink.');
    const last = values.length - 1;
    const ends = [1.5 * values[0] - 0.5 * values[1], 1.5 * values[last] - 0.5 * values[last - 1]];
    this.#landscape = landscape;
    this.#step = step;
    this.#lowest = extent([...values, ...ends])[0];
    this.#heights = values.map((value) => value - this.#lowest);
    this.#ends = ends.map((value) => value - this.#lowest);
  }

  /** ∫dy/v and ∫dy/v³ for the path whose least speed is given. */
  #integrals(slowest: number): [number, number] {
    const heights = this.#heights;
    let duration = 0;
    let spread = 0;
    for (let i = 0; i < heights.length; i++) {
      const pace = 1 / Math.sqrt(slowest * slowest + 4 * heights[i]);
      duration += pace;
      spread += pace * pace * pace;
    }
    return [duration * this.#step, spread * this.#step];
  }

  /** The least speed along the path, and whether the path must also rest. */
  #slowest(t: number): { speed: number; rests: boolean } {
    const fastest = this.#landscape.length / t;
    const floor = 1e-3 * fastest;
    // 1/duration² is concave in the square of the speed, so Newton's method rises monotonically to the root.
    for (let speed = floor; ;) {
      const [duration, spread] = this.#integrals(speed);
      if (duration < t * (1 + 1e-11)) return { speed, rests: speed === floor };
      speed = Math.sqrt(speed * speed + (((duration / t) ** 2 - 1) * duration) / spread);
    }
  }

  /** ln G per unit of y and the product v_a·v_b, in the mesh's units; undefined for a path that rests. */
  logPropagator(t: number): { logValue: number; endSpeeds: number } | undefined {
    const { speed, rests } = this.#slowest(t);
    if (rests) return undefined;
    const spread = this.#integrals(speed)[1];
    const heights = this.#heights;
    let action = 0;
    for (let i = 0; i < heights.length; i++) {
      const v = Math.sqrt(speed * speed + 4 * heights[i]);
      action += (v / 4 + (heights[i] + this.#lowest) / v) * this.#step;
    }
    const [start, end] = this.#ends.map((height) => Math.sqrt(speed * speed + 4 * height));
    const rise = this.#landscape.energy(this.#landscape.length) - this.#landscape.energy(0);
    return { logValue: -rise / 2 - Math.log(4 * Math.PI * start * end * spread) / 2 - action, endSpeeds: start * end };
  }

  /** In the model's units. */
  path(duration: number): OptimalPath {
    const { timeScale, model } = this.#landscape.mesh;
    const t = duration / timeScale;
    const { speed, rests } = this.#slowest(t);
    const rest = rests ? t - this.#integrals(speed)[0] : 0;
    const [low, high] = extent(this.#heights);
    const isLowest = this.#heights.map((height) => height <= low + 1e-7 * high);
    const pause = rest / isLowest.filter(Boolean).length;
    const stride = Math.ceil(this.#heights.length / PATH_POINTS);
    const times = [0];
    const positions = [model.a];
    let elapsed = 0;
    this.#heights.forEach((height, i) => {
      elapsed += this.#step / Math.sqrt(speed * speed + 4 * height) + (isLowest[i] ? pause : 0);
      const nearRest = rests && (isLowest[i] || isLowest[i + 1]);
      if ((i + 1) % stride && i < this.#heights.length - 1 && !nearRest) return;
      times.push(elapsed * timeScale);
      positions.push(this.#landscape.place((i + 1) * this.#step).x);
    });
    const logValue = this.logPropagator(t)?.logValue;
    return {
      energy: (speed * speed - 4 * this.#lowest) / 2 / timeScale,
      rest: rest * timeScale,
      times,
      positions,
      propagator: logValue === undefined ? null : Math.exp(logValue) / Math.sqrt(timeScale * model.diffusion(model.b)),
    };
  }
}
