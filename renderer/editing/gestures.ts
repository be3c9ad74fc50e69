/** Tells which edits belong together: those of one drag, or of one burst of typing in one field. */

/** A pause this long ends a burst of typing. */
const PAUSE_MS = 1000;

let gesture = 0;
let pointerDown = false;
let lastEdit = 0;
let activity = 0;
/** What has become of the typing in the focused field. */
let typing: 'none' | 'unrecorded' | 'recorded' = 'none';

export function watchGestures(): void {
  const listen = (type: string, listener: (event: Event) => void): void => addEventListener(type, listener, true);
  listen('pointerdown', () => {
    gesture++;
    pointerDown = true;
  });
  for (const type of ['pointerdown', 'keydown', 'input']) listen(type, () => activity++);
  listen('pointerup', () => (pointerDown = false));
  listen('pointercancel', () => (pointerDown = false));
  listen('click', () => gesture++);
  listen('change', ({ target }) => target instanceof HTMLSelectElement && gesture++);
  listen('focusin', () => {
    // A slider takes the focus after its first move.
    if (!pointerDown) gesture++;
    typing = 'none';
  });
  listen('input', (event) => {
    if (event instanceof InputEvent && typing === 'none') typing = 'unrecorded';
  });
}

/** Call it for each edit that is recorded. Edits that get the same number are one step. */
export function gestureOfEdit(): number {
  if (!pointerDown && performance.now() - lastEdit > PAUSE_MS) gesture++;
  lastEdit = performance.now();
  if (typing === 'unrecorded') typing = 'recorded';
  return gesture;
}

/** Rises whenever the user presses or types anything. */
export function activityCount(): number {
  return activity;
}

export function endGesture(): void {
  gesture++;
}

/** Text that is no part of the project, such as a search, is undone by the browser. */
export function isTypingOutsideProject(): boolean {
  return typing === 'unrecorded' && Boolean(document.activeElement?.matches('input, textarea'));
}
