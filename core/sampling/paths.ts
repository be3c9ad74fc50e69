/** Keeps a bounded picture of paths of any length. */
import type { SampledPath } from './settings.ts';

export const PATHS_KEPT = 20;
export const POINTS_PER_PATH = 400;
export const TRAJECTORY_POINTS = 4000;

/** Keeps every n-th position, doubling n whenever it is full. The last position is always kept. */
export class PathRecorder {
  readonly #capacity: number;
  #kept: number[] = [];
  #stride = 1;
  #latest = 0;
  count = 0;

  constructor(capacity = POINTS_PER_PATH) {
    this.#capacity = capacity;
  }

  add(position: number): void {
    if (this.count++ % this.#stride === 0 && this.#kept.push(position) > this.#capacity) {
      this.#kept = this.#kept.filter((_, i) => i % 2 === 0);
      this.#stride *= 2;
    }
    this.#latest = position;
  }

  restart(position: number): void {
    this.#kept = [position];
    this.#latest = position;
    this.#stride = this.count = 1;
  }

  /** `toPosition` takes the kernel's coordinate to x. */
  path(startStep: number, dt: number, toPosition: (coordinate: number) => number): SampledPath {
    const steps = this.#kept.map((_, i) => i * this.#stride);
    const coordinates = [...this.#kept];
    if (steps[steps.length - 1] < this.count - 1) {
      steps.push(this.count - 1);
      coordinates.push(this.#latest);
    }
    return { start: startStep * dt, times: steps.map((step) => step * dt), positions: coordinates.map(toPosition) };
  }
}
