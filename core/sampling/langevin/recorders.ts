/** Turns the kernel's record of walker 0 into pictures of paths. */
import { PathRecorder, PATHS_KEPT, POINTS_PER_PATH, TRAJECTORY_POINTS } from '../paths.ts';
import type { PathSample, SampledPath } from '../settings.ts';
import type { Field } from './field.ts';

/** The marks of assembly/events.ts. */
const STEP = 0;
const START = 1;
const TURN = 2;

/** A bounded picture of both coordinates. */
class Picture {
  readonly #field: Field;
  readonly #x: PathRecorder;
  readonly #y: PathRecorder;

  constructor(field: Field, capacity: number) {
    this.#field = field;
    this.#x = new PathRecorder(capacity);
    this.#y = new PathRecorder(capacity);
  }

  get count(): number {
    return this.#x.count;
  }

  restart(x: number, y: number): void {
    this.#x.restart(x);
    this.#y.restart(y);
  }

  add(x: number, y: number): void {
    this.#x.add(x);
    this.#y.add(y);
  }

  path(startStep: number, dt: number): SampledPath {
    const { toPosition, toY } = this.#field;
    const path = this.#x.path(startStep, dt, toPosition);
    return toY ? { ...path, y: this.#y.path(startStep, dt, toY).positions } : path;
  }

  /** The path with its last point moved to where and when it touched a wall. */
  leg(steps: number, wall: number, dt: number): SampledPath {
    const path = this.path(0, dt);
    const times = path.times.with(-1, steps * dt);
    return { ...path, times, positions: path.positions.with(-1, this.#field.toPosition(wall)) };
  }
}

/** The backward leg, reversed, and then the forward one. Their first points are the same. */
function joined(backward: SampledPath, forward: SampledPath): SampledPath {
  const join = (first: number[], second: number[]): number[] => [...first.toReversed(), ...second.slice(1)];
  const turn = backward.times[backward.times.length - 1];
  const times = join(
    backward.times.map((t) => turn - t),
    forward.times.map((t) => turn + t),
  );
  const path = { start: 0, times, positions: join(backward.positions, forward.positions) };
  return backward.y && forward.y ? { ...path, y: join(backward.y, forward.y) } : path;
}

export interface Recorder {
  add(record: Float32Array): void;
  sample(): PathSample;
}

export function shotRecorder(field: Field, dt: number): Recorder {
  const paths: SampledPath[] = [];
  const picture = new Picture(field, POINTS_PER_PATH / 2);
  let origin: [number, number] = [0, 0];
  let backward: SampledPath;
  return {
    add(record) {
      for (let k = 0; k < record.length && paths.length < PATHS_KEPT; k += 3) {
        const mark = record[k];
        if (mark === STEP) {
          picture.add(record[k + 1], record[k + 2]);
          continue;
        }
        if (mark === START) origin = [record[k + 1], record[k + 2]];
        else if (mark === TURN) backward = picture.leg(record[k + 1], field.left, dt);
        else paths.push(joined(backward, picture.leg(record[k + 1], field.right, dt)));
        picture.restart(...origin);
      }
    },
    sample: () => ({ paths }),
  };
}

/** Follows the trajectory until it has made enough crossings. START marks a step that touched the wall behind. */
export function crossingRecorder(field: Field, dt: number): Recorder {
  const paths: SampledPath[] = [];
  const whole = new Picture(field, TRAJECTORY_POINTS);
  const event = new Picture(field, POINTS_PER_PATH);
  let x = 0;
  let y = 0;
  return {
    add(record) {
      for (let k = 0; k < record.length && paths.length < PATHS_KEPT; k += 3) {
        const mark = record[k];
        if (mark === STEP || mark === START) {
          x = record[k + 1];
          y = record[k + 2];
          whole.add(x, y);
          event.add(x, y);
        } else {
          paths.push(event.path(whole.count - event.count, dt));
        }
        if (mark !== STEP) event.restart(x, y);
      }
    },
    sample: () => ({ paths, trajectory: whole.path(0, dt) }),
  };
}
