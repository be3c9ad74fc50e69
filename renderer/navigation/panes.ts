/** Moves the focus about the window. */

/** Each pane, and the controls to land on in it, best first. */
const PANES = {
  sidebar: { pane: '.app > nav', landings: ['li [aria-current=true]', 'input'] },
  view: { pane: '.app > main', landings: ['.tabs [aria-pressed=true]', '[role=img][tabindex]', 'button', 'input'] },
  inspector: { pane: '.app > aside', landings: ['details[open] :is(input, select, textarea, button)', 'summary'] },
  strip: { pane: '.app > footer', landings: ['button'] },
};

export type Pane = keyof typeof PANES;

export function topDialog(): HTMLDialogElement | undefined {
  return [...document.querySelectorAll<HTMLDialogElement>('dialog[open]')].at(-1);
}

function landingIn(name: Pane): HTMLElement | undefined {
  const { pane, landings } = PANES[name];
  return landings
    .flatMap((landing) => [...document.querySelectorAll<HTMLElement>(`${pane} ${landing}:not(:disabled)`)])
    .find((control) => control.checkVisibility());
}

export function focusPane(name: Pane): void {
  landingIn(name)?.focus();
}

/** Goes round the panes that have something to focus. */
export function focusNextPane(direction: 1 | -1): void {
  const names = (Object.keys(PANES) as Pane[]).filter(landingIn);
  const current = names.findIndex((name) => document.activeElement?.closest(PANES[name].pane));
  const next = current < 0 ? Math.min(direction, 0) : (current + direction) % names.length;
  focusPane(names.at(next) ?? 'sidebar');
}
