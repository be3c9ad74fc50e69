/**
 * The model cut into short pieces, whose edges are the places that a lattice's nodes may take, and what a stretch of
 * such pieces does to a path. All of it comes from integrals of e^U/D and e^(−U), so roughness and jumps cost nothing.
 */
import { extent, integral, logAdd } from '../../numerics/index.ts';
import { momentSequence, sampleCell, splittingIntegrals, type Cell, type Mesh } from '../../theory/index.ts';
import type { Cumulants } from './move-law.ts';

const FEWEST_PIECES = 192;
/** In kT. */
const LARGEST_RISE = 1;

export interface Stretch {
  /** ln ∫e^U/D dx. */
  logResistance: number;
  /** Of the time that a transition path takes to cross it. */
  cumulants: Cumulants;
}

function piecesOf(mesh: Mesh, cell: Cell): Cell[] {
  const [low, high] = extent(cell.up);
  const count = Math.ceil(Math.max(cell.width * FEWEST_PIECES, Math.log(high / low) / LARGEST_RISE));
  if (count <= 1) return [cell];
  const edge = (i: number): number => (i === count ? cell.right : cell.left + ((cell.right - cell.left) * i) / count);
  return Array.from({ length: count }, (_, i) => sampleCell(mesh, edge(i), edge(i + 1)));
}

/** ln of the sum of the terms before each edge. */
function runningLogSum(logTerms: number[]): number[] {
  const sums = [-Infinity];
  for (const term of logTerms) sums.push(logAdd(sums[sums.length - 1], term));
  return sums;
}

export class Stretches {
  /** The position of each edge, from a to b. */
  readonly edges: number[];
  /** ln[q/(1 − q)] at each edge, where q is the splitting probability. */
  readonly logOdds: number[];
  readonly #mesh: Mesh;
  readonly #unit: number;
  readonly #known = new Map<string, Stretch>();

  /** Times are given in `unit` of the model's time. */
  constructor(mesh: Mesh, unit: number) {
    const cells = mesh.cells.flatMap((cell) => piecesOf(mesh, cell));
    this.#mesh = { ...mesh, cells };
    this.#unit = unit;
    this.edges = [mesh.model.a, ...cells.map((cell) => cell.right)];
    const logResistances = cells.map(({ level, up }) => level + Math.log(integral(up)));
    const behind = runningLogSum(logResistances);
    const ahead = runningLogSum(logResistances.toReversed()).reverse();
    this.logOdds = behind.map((value, edge) => value - ahead[edge]);
  }

  #measure(first: number, last: number): Stretch {
    const part = { ...this.#mesh, cells: this.#mesh.cells.slice(first, last) };
    const splitting = splittingIntegrals(part);
    const sequence = momentSequence(part, splitting);
    const [m1, m2, m3, m4] = [1, 2, 3, 4].map((n) =>
      Math.exp(sequence.next().value.logValue - n * Math.log(this.#unit)),
    );
    const third = m3 - 3 * m2 * m1 + 2 * m1 ** 3;
    const fourth = m4 - 4 * m3 * m1 - 3 * m2 ** 2 + 12 * m2 * m1 ** 2 - 6 * m1 ** 4;
    return { logResistance: splitting.logTotal, cumulants: [m1, m2 - m1 ** 2, third, fourth] };
  }

  /** The stretch between two edges, by their numbers. */
  between(first: number, last: number): Stretch {
    const key = `${first} ${last}`;
    const stretch = this.#known.get(key) ?? this.#measure(first, last);
    this.#known.set(key, stretch);
    return stretch;
  }
}
