/** Either kind of step, and a single trajectory made of them. */
import { DURATIONS } from './events';
import { modeCount, stepLine, thermalSpeed } from './line';
import { takeNormals } from './noise';
import { stepPlane } from './plane';
import { MODES, PUSH_X, PUSH_Y, ROW, SEEN_X, setAfresh, X, Y } from './walkers';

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
  setAfresh(X + at, x);
  setAfresh(SEEN_X + at, x);
  setAfresh(PUSH_X + at, pushX);
  if (inPlane) {
    setAfresh(Y + at, y);
    setAfresh(PUSH_Y + at, pushY);
    return;
  }
  if (thermalSpeed > 0) setAfresh(Y + at, thermalSpeed * load<f32>(takeNormals(4)));
  for (let k: usize = 0; k < modeCount; k++) setAfresh(MODES + k * ROW + at, load<f32>(takeNormals(4)));
}

/** Moves the first four walkers, and leaves walker 0's x at the end of each frame in DURATIONS. */
export function advanceFrames(frames: i32, stepsPerFrame: f64): void {
  for (let frame = 0; frame < frames; frame++) {
    for (let k: f64 = 0; k < stepsPerFrame; k++) step(16);
    store<f32>(frame * 4, load<f32>(SEEN_X), DURATIONS);
  }
}
