/** Whether paths press against an edge that the user drew or the data left: the ends of y, or an unsampled region. */
import { formatPercent, plainNumber } from '../../format.ts';
import { nodePositions } from './cells.ts';
import { occupancy } from './indicator.ts';
import type { Solution } from './solution.ts';

/** The paths' density in y at an end, times their spread in y. A Gaussian cut at 3.8 sd has this, and loses 1e-4. */
const PRESSING = 3e-4;
/** The share of the paths' time that may be spent within a row of an unsampled point. */
const BESIDE_UNSAMPLED = 1e-3;

interface Visit {
  x: number;
  y: number;
  /** Of the paths' time. */
  share: number;
  /** The share for each unit of y, on the two ends of y; otherwise 0. */
  atEnds: [number, number];
}

function visits({ network, committor, flux, mean }: Solution): Visit[] {
  const { basis, grid, elements } = network;
  const { count, degree, weights } = basis;
  const time = occupancy(committor.toB, committor.toA);
  return elements.flatMap((element) => {
    const { cell } = element;
    const x = nodePositions(basis, cell.x);
    const y = nodePositions(basis, cell.y);
    const edgeWidth = (weights[0] * (cell.y[1] - cell.y[0])) / 2;
    return Array.from(time(element), (part, k): Visit => {
      const share = part / flux / mean;
      const j = k % count;
      const low = cell.row === 0 && j === 0;
      const high = cell.row === grid.y.length - 2 && j === degree;
      return {
        x: x[(k - j) / count],
        y: y[j],
        share,
        atEnds: [low ? share / edgeWidth : 0, high ? share / edgeWidth : 0],
      };
    });
  });
}

function endWarnings(places: Visit[], yRange: [number, number]): string[] {
  const average = (value: (y: number) => number): number =>
    places.reduce((total, { y, share }) => total + share * value(y), 0);
  const centre = average((y) => y);
  const spread = Math.sqrt(average((y) => (y - centre) ** 2));
  const pressed = yRange.filter(
    (_, end) => spread * places.reduce((total, { atEnds }) => total + atEnds[end], 0) > PRESSING,
  );
  if (!pressed.length) return [];
  const where = pressed.map((y) => `y = ${plainNumber(y)}`).join(' and ');
  return [
    `The range of y cuts off real probability: transition paths reach ${where}, and are reflected there. Widen the range, unless that edge is real.`,
  ];
}

function unsampledWarnings(places: Visit[], { network: { plane } }: Solution): string[] {
  if (!plane.knots?.y.length) return [];
  const [low, high] = plane.yRange;
  const stepX = plane.knots.x[1] - plane.knots.x[0];
  const stepY = plane.knots.y[1] - plane.knots.y[0];
  const isUnsampled = (x: number, y: number): boolean =>
    x > plane.a && x < plane.b && y > low && y < high && plane.energy(x, y) === Infinity;
  let beside = 0;
  for (const { x, y, share } of places) {
    if (
      isUnsampled(x - stepX, y) ||
      isUnsampled(x + stepX, y) ||
      isUnsampled(x, y - stepY) ||
      isUnsampled(x, y + stepY)
    ) {
      beside += share;
    }
  }
  if (beside < BESIDE_UNSAMPLED) return [];
  return [
    `Transition paths spend ${formatPercent(beside)} of their time beside an unsampled part of the surface, which reflects them. The result depends on where the sampling ends.`,
  ];
}

export function edgeWarnings(solution: Solution): string[] {
  const { yRange, periodic } = solution.network.plane;
  const places = visits(solution);
  return [...(periodic ? [] : endWarnings(places, yRange)), ...unsampledWarnings(places, solution)];
}
