/** The datum under the pointer. */
import { contains, toPage, type Frame, type Panel, type Point } from '../../../core/figures/index.ts';
import { formatNumber, formatWithError } from '../../../core/format.ts';

export interface Pick {
  at: Point;
  /** In markup. */
  label: string;
  text: string;
  link?: number;
}

const REACH = 14;

export function pick({ series, map }: Panel, frame: Frame, pointer: Point): Pick | undefined {
  if (!contains(frame, pointer)) return undefined;
  let best: (() => Pick) | undefined;
  let nearest = map ? Infinity : REACH;
  const offer = (x: number, y: number | null, handicap: number, describe: (at: Point) => Pick): void => {
    const at = toPage(frame, x, y);
    const distance = Math.hypot(at[0] - pointer[0], at[1] - pointer[1]) + handicap;
    if (!(distance < nearest)) return;
    best = () => describe(at);
    nearest = distance;
  };
  map?.values.forEach((value, i) =>
    offer(map.x[i], map.y[i], 0, (at) => ({
      at,
      label: '',
      text: `${formatNumber(map.x[i])}, ${formatNumber(map.y[i])}: ${formatNumber(value)}`,
      link: map.links?.[i],
    })),
  );
  for (const { kind, label, x, y, error, links } of series.filter((own) => !own.hidden && own.kind !== 'band')) {
    const text = (i: number): string => `${formatNumber(x[i])}, ${formatWithError(y[i] ?? NaN, error?.[i] ?? null)}`;
    x.forEach((across, i) =>
      offer(across, y[i], kind === 'line' ? REACH / 2 : 0, (at) => ({ at, label, text: text(i), link: links?.[i] })),
    );
  }
  return best?.();
}
