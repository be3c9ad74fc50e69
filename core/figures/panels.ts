/** A figure's panels are one list, in which each inset follows the panel that holds it. */
import type { InsetPlace } from './figure.ts';

export interface PanelGroup<P> {
  main: P;
  insets: (P & { inset: InsetPlace })[];
}

/** The first panel has none to lie in, so it is never an inset. */
export function groupPanels<P extends { inset?: InsetPlace }>(panels: P[]): PanelGroup<P>[] {
  const groups: PanelGroup<P>[] = [];
  for (const panel of panels) {
    const { inset } = panel;
    if (inset && groups.length) groups[groups.length - 1].insets.push({ ...panel, inset });
    else groups.push({ main: panel, insets: [] });
  }
  return groups;
}

export function panelLetter(index: number): string {
  return String.fromCharCode(97 + index);
}

/** Such as a, a-inset, a-inset-2, b. */
export function panelNames(panels: { inset?: InsetPlace }[]): string[] {
  return groupPanels(panels).flatMap(({ insets }, i) => [
    panelLetter(i),
    ...insets.map((_, n) => `${panelLetter(i)}-inset${n ? `-${n + 1}` : ''}`),
  ]);
}

/** Those across the page: two unless chosen. */
export function columnCount({ panels, columns = 2 }: { panels: { inset?: InsetPlace }[]; columns?: number }): number {
  return Math.min(groupPanels(panels).length, columns);
}
