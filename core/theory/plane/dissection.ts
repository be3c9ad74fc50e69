/**
 * An order of elimination by nested dissection (George, SIAM J. Numer. Anal. 10, 345, 1973): the elements are halved
 * again and again, and a node is eliminated in the smallest group that holds all of its elements.
 */
import { extent } from '../../numerics/index.ts';
import { stripOf } from './grid.ts';
import { AXES } from './lobatto.ts';
import { FIRST_FREE, GROUND, type Element, type Network } from './network.ts';

/** The nodes that one step of the elimination works on. */
export interface Front {
  /** The first `eliminated` of them go in this step, and the rest are handed on. */
  nodes: Int32Array;
  eliminated: number;
  /** A front is made from one element, or from what two earlier fronts hand on. */
  element?: Element;
  /** For each of those parts, where its nodes stand in `nodes`. An element's list ends with the ground. */
  places: Int32Array[];
}

/** Cuts across the direction in which the fewest elements lie along the cut. */
function halves(elements: Element[]): Element[][] {
  let best: Element[][] = [];
  let shortest = Infinity;
  for (const axis of AXES) {
    const strips = elements.map(({ cell }) => stripOf(cell, axis));
    const [first, last] = extent(strips);
    if (first === last) continue;
    const cut = Math.max(first + 1, Int32Array.from(strips).sort()[strips.length >> 1]);
    const length = strips.filter((strip) => strip === cut || strip === cut - 1).length;
    if (length >= shortest) continue;
    shortest = length;
    best = [elements.filter((_, k) => strips[k] < cut), elements.filter((_, k) => strips[k] >= cut)];
  }
  return best;
}

/** Each front comes straight after the fronts that it is made from. */
export function dissect({ elements, size }: Network): Front[] {
  // How many separate groups still hold each node.
  const holders = new Int32Array(size);
  for (const { nodes } of elements) {
    for (const node of nodes) holders[node]++;
  }
  const listedIn = new Int32Array(size).fill(-1);
  const place = new Int32Array(size);
  const fronts: Front[] = [];

  const addFront = (parts: Int32Array[], element?: Element): Int32Array => {
    const listed: number[] = [];
    for (const part of parts) {
      for (const node of part) {
        if (listedIn[node] === fronts.length) holders[node]--;
        else listed.push(node);
        listedIn[node] = fronts.length;
      }
    }
    const isDone = (node: number): boolean => node >= FIRST_FREE && holders[node] === 1;
    const done = listed.filter(isDone);
    const nodes = new Int32Array(done.concat(listed.filter((node) => !isDone(node))));
    for (let k = 0; k < nodes.length; k++) place[nodes[k]] = k;
    const places = parts.map((part) => part.map((node) => place[node]));
    fronts.push({ nodes, eliminated: done.length, element, places });
    return nodes.subarray(done.length);
  };

  const handedOn = (group: Element[]): Int32Array => {
    if (group.length > 1) return addFront(halves(group).map(handedOn));
    const [element] = group;
    const grounded = new Int32Array(element.nodes.length + 1).fill(GROUND);
    grounded.set(element.nodes);
    return addFront([grounded], element);
  };
  handedOn(elements);
  return fronts;
}

/** The multiplications in one factorisation. */
export function eliminationCost(fronts: Front[]): number {
  return fronts.reduce(
    (total, { nodes, eliminated }) => total + (nodes.length ** 3 - (nodes.length - eliminated) ** 3) / 6,
    0,
  );
}
