/** Either kind of step, and a single trajectory made of them. */
import { DURATIONS } from './events';
import { modeCount, stepLine, thermalSpeed } from './line';
import { takeNormals } from './noise';
import { stepPlane } from './plane';
import { MODES, PUSH_X, PUSH_Y, ROW, SEEN_X, X, Y } from './walkers';

export let inPlane: bool = false;

export function setInPlane(value: bool): void {
  inPlane = value;
}

export function step(width: usize): void {
  if (inPlane) stepPlane(width);
  else stepLine(width);
}

/** Puts a walker at a whole step, where half a step's push is due, with its velocity and modes drawn from equilibrium. */
export function place(at: usize, x: f32, y: f32, pushX: f32, pushY: f32): void {
  store<f32>(at, x, X);
  store<f32>(at, x, SEEN_X);
  store<f32>(at, pushX, PUSH_X);
  if (inPlane) {
    store<f32>(at, y, Y);
    store<f32>(at, pushY, PUSH_Y);
    return;
  }
  const normals = takeNormals(4 + 4 * modeCount);
  store<f32>(at, thermalSpeed * load<f32>(normals), Y);
  for (let k: usize = 0; k < modeCount; k++) store<f32>(at + k * ROW, load<f32>(normals + 4 * k, 4), MODES);
}

/** Moves the first four walkers, and leaves walker 0's x at the end of each frame in DURATIONS. */
export function advanceFrames(frames: i32, stepsPerFrame: f64): void {
  for (let frame = 0; frame < frames; frame++) {
    for (let k: f64 = 0; k < stepsPerFrame; k++) step(16);
    store<f32>(frame * 4, load<f32>(SEEN_X), DURATIONS);
  }
}
