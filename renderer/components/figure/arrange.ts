/** Changes to a figure's list of panels. A panel takes its insets along. */
import {
  fromPage,
  groupPanels,
  type Frame,
  type InsetPlace,
  type PanelSpec,
  type Point,
} from '../../../core/figures/index.ts';

/** The list, and the place in it of the panel being edited. */
export interface Arrangement {
  panels: PanelSpec[];
  current: number;
}

/** The first leaves the bulk of a density in view, and the others leave the first. */
const INSET_PLACES: InsetPlace[] = [
  { left: 0.64, bottom: 0.56, width: 0.32, height: 0.39 },
  { left: 0.2, bottom: 0.66, width: 0.2, height: 0.29 },
];

/** Each panel with its insets, as places in the list. */
function groupsOf(panels: PanelSpec[]): number[][] {
  const groups = groupPanels(panels.map(({ inset }, index) => ({ inset, index })));
  return groups.map(({ main, insets }) => [main, ...insets].map(({ index }) => index));
}

/** The place of the panel that holds this one, or its own. */
export function hostOf({ panels, current }: Arrangement): number {
  return groupsOf(panels).find((group) => group.includes(current))?.[0] ?? current;
}

/** Puts a panel after the current one and its insets, or among those. */
export function added({ panels, current }: Arrangement, panel: PanelSpec, asInset: boolean): Arrangement {
  const group = groupsOf(panels).find((own) => own.includes(current)) ?? [0];
  const place = group[0] + group.length;
  const inset = asInset ? INSET_PLACES[(group.length - 1) % INSET_PLACES.length] : undefined;
  const legend = asInset ? 'none' : panel.legend;
  return { panels: panels.toSpliced(place, 0, { ...panel, inset, legend }), current: place };
}

/** A panel changes places with its neighbour, and an inset goes into it. Undefined at the end of the list. */
export function moved({ panels, current }: Arrangement, step: -1 | 1): Arrangement | undefined {
  const groups = groupsOf(panels);
  const own = groups.findIndex((group) => group.includes(current));
  if (!groups[own + step]) return undefined;
  const order =
    groups[own][0] === current
      ? groups.with(own, groups[own + step]).with(own + step, groups[own])
      : groups
          .with(
            own,
            groups[own].filter((index) => index !== current),
          )
          .with(own + step, [...groups[own + step], current]);
  return { panels: order.flat().map((index) => panels[index]), current: order.flat().indexOf(current) };
}

/** Undefined if nothing would be left. */
export function removed({ panels, current }: Arrangement): Arrangement | undefined {
  const gone = groupsOf(panels).find((group) => group[0] === current) ?? [current];
  if (gone.length === panels.length) return undefined;
  return { panels: panels.filter((_, index) => !gone.includes(index)), current: Math.max(0, current - 1) };
}

/** The x and y at a place on the page, with no more digits than the page can tell apart. */
export function roundedValuesAt(frame: Frame, place: Point): Point {
  const values = fromPage(frame, place);
  const beside = fromPage(frame, [place[0] + 0.5, place[1] + 0.5]);
  const rounded = (axis: number): number => {
    const unit = 10 ** Math.floor(Math.log10(Math.abs(beside[axis] - values[axis])));
    return Number((Math.round(values[axis] / unit) * unit).toPrecision(12));
  };
  return [rounded(0), rounded(1)];
}
