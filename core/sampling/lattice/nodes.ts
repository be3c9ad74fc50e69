/**
 * Chooses a lattice's nodes, and gives the chance and the law of each move between them.
 *
 * A path across two neighbouring intervals is a path across the first, and then one move onward from the middle node.
 * So a move's cumulants are the difference of those of two transition path times.
 *
 * Nodes are spaced by the log-odds of the splitting probability. That leaves none deep in a well, where a walk would
 * go to and fro for long. Intervals are halved until what the moves' laws leave out of the duration's third and fourth
 * cumulants is below TOLERANCE, against the finest scale of its density.
 */
import { indexBelow, linearSpace, logAdd, sum } from '../../numerics/index.ts';
import type { ExactDistribution } from '../../theory/index.ts';
import { cumulantsOf, moveLawFor, type Cumulants, type MoveLaw } from './move-law.ts';
import { Stretches } from './stretches.ts';

export interface Move extends MoveLaw {
  /** How often a path makes it, on average. */
  count: number;
  /** The true cumulants, which the law has in part. */
  cumulants: Cumulants;
}

/** The node at the wall a has only a move up. The wall b is no node of this list. */
export interface LatticeNode {
  x: number;
  /** Given that the path reaches b before a. */
  chanceUp: number;
  up: Move;
  down?: Move;
}

const FIRST_LOG_ODDS = linearSpace(-3, 3, 9);
const TOLERANCE = 2e-3;
const MOST_ROUNDS = 30;

/** ln q, from ln[q/(1 − q)]. */
function logChance(logOdds: number): number {
  return -logAdd(0, -logOdds);
}

function moveOf(count: number, across: Cumulants, lessThat?: Cumulants): Move {
  const cumulants = across.map((value, n) => value - (lessThat?.[n] ?? 0));
  return { ...moveLawFor(cumulants), count, cumulants };
}

/** `edges` are the numbers of the edges that are nodes, both walls among them. */
function nodesAt(stretches: Stretches, edges: number[]): LatticeNode[] {
  const logTotal = stretches.between(0, edges[edges.length - 1]).logResistance;
  const logBehind = (node: number): number => logTotal + logChance(stretches.logOdds[edges[node]]);
  const logAhead = (node: number): number => logTotal + logChance(-stretches.logOdds[edges[node]]);

  return edges.slice(0, -1).map((edge, node): LatticeNode => {
    const x = stretches.edges[edge];
    const above = stretches.between(edge, edges[node + 1]);
    if (node === 0) return { x, chanceUp: 1, up: moveOf(1, above.cumulants) };
    const below = stretches.between(edges[node - 1], edge);
    const both = stretches.between(edges[node - 1], edges[node + 1]);
    // With A and B the resistances behind and ahead, and Z their sum, a path steps from x to x′ on average
    // A(x′) B(x) / (Z · the resistance between them) times.
    const countUp = Math.exp(logBehind(node + 1) + logAhead(node) - logTotal - above.logResistance);
    const countDown = Math.exp(logBehind(node - 1) + logAhead(node) - logTotal - below.logResistance);
    return {
      x,
      chanceUp: countUp / (countUp + countDown),
      up: moveOf(countUp, both.cumulants, below.cumulants),
      down: moveOf(countDown, both.cumulants, above.cumulants),
    };
  });
}

/** The width of the density's onset, in means. Where one decay is far slower than the rest, it is well below the sd. */
function onsetWidth({ mean, sd, lambda1 }: ExactDistribution): number {
  return Math.sqrt(Math.max(sd ** 2 - 1 / lambda1 ** 2, (0.05 * sd) ** 2)) / mean;
}

function shapeError(move: Move | undefined, spread: number, onset: number): number {
  if (!move) return 0;
  const drawn = cumulantsOf(move);
  const third = Math.abs(drawn[2] - move.cumulants[2]) / (spread * onset ** 2);
  const fourth = Math.abs(drawn[3] - move.cumulants[3]) / (spread * onset ** 3);
  return move.count * (third + fourth / 4);
}

/** The edge that halves an interval in log-odds. Beside a wall, where they are infinite, it takes a step that grows. */
function middleEdge({ logOdds }: Stretches, first: number, last: number): number {
  const low = logOdds[first];
  const high = logOdds[last];
  let target = (low + high) / 2;
  if (low === -Infinity) target = high - Math.max(1, Math.abs(high) / 2);
  if (high === Infinity) target = low + Math.max(1, Math.abs(low) / 2);
  return Math.min(last - 1, Math.max(first + 1, indexBelow(logOdds, target)));
}

function sortedOnce(edges: number[]): number[] {
  return [...new Set(edges)].sort((left, right) => left - right);
}

/** The moves' times are in units of the mean duration. */
export function latticeNodes(exact: ExactDistribution): LatticeNode[] {
  const stretches = new Stretches(exact.mesh, exact.mean);
  const spread = exact.sd / exact.mean;
  const onset = onsetWidth(exact);
  const inner = FIRST_LOG_ODDS.map((logOdds) => indexBelow(stretches.logOdds, logOdds));
  let edges = sortedOnce([0, ...inner, stretches.edges.length - 1]);

  for (let round = 1; ; round++) {
    const nodes = nodesAt(stretches, edges);
    const errors = nodes.map(({ up, down }) => shapeError(up, spread, onset) + shapeError(down, spread, onset));
    if (sum(errors) < TOLERANCE || round === MOST_ROUNDS) return nodes;
    // An interval bears on the moves from the nodes at both of its ends.
    const blame = errors.map((error, node) =>
      edges[node + 1] - edges[node] > 1 ? error + (errors[node + 1] ?? 0) : 0,
    );
    const worst = Math.max(...blame);
    if (!(worst > TOLERANCE / nodes.length)) return nodes;
    const added = blame.flatMap((own, node) =>
      own > worst / 3 ? middleEdge(stretches, edges[node], edges[node + 1]) : [],
    );
    edges = sortedOnce([...edges, ...added]);
  }
}
