/** The keys of a focused plot. */
import { valueAt, type Frame, type Panel } from '../../../core/figures/index.ts';
import type { Span, View } from './view.ts';

/** The new ends of the axes, as shares of the present ones. */
const IN: Span = [0.25, 0.75];
const OUT: Span = [-0.5, 1.5];
const BACK: Span = [-0.25, 0.75];
const ON: Span = [0.25, 1.25];
const KEYS: Record<string, View> = {
  '+': { x: IN, y: IN },
  '=': { x: IN, y: IN },
  '-': { x: OUT, y: OUT },
  PageUp: { y: IN },
  PageDown: { y: OUT },
  ArrowLeft: { x: BACK },
  ArrowRight: { x: ON },
  ArrowDown: { y: BACK },
  ArrowUp: { y: ON },
};

/** The spans that a key changes. As with the wheel, a recording is zoomed along its time alone. */
export function viewAfterKey(key: string, panel: Panel, frame: Frame): View | undefined {
  if (!Object.hasOwn(KEYS, key)) return undefined;
  const { x, y } = KEYS[key];
  const moved = (axis: 'x' | 'y', shares?: Span): Span | undefined =>
    shares && [valueAt(frame[axis], shares[0]), valueAt(frame[axis], shares[1])];
  return { x: moved('x', x), y: x && panel.x.frames ? undefined : moved('y', y) };
}
