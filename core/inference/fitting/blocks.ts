/** A model's parameters, in named blocks. The optimiser sees the free ones as one vector, and nothing else does. */
import { NUDGE, type Matrix } from '../../numerics/index.ts';

/** exp(−strength·vᵀRv/2), with the strength chosen from the data. */
export interface Prior {
  roughness: Matrix;
  rank: number;
  strength: number;
  /** The least strength, for data that resolve nothing finer than this length. */
  weakest?(resolution: number): number;
}

export interface Block<Meaning = unknown> {
  /** In coordinates that may take any value. */
  values: number[];
  transform(values: number[]): Meaning;
  /** How far each value may move in one step of the fit. */
  stride: number;
  /** The fit leaves it as it is. */
  held?: boolean;
  prior?: Prior;
  /** An `optional` block must earn its place in a comparison of models. No result reads a `nuisance`. */
  role?: 'optional' | 'nuisance';
}

export type Blocks = Record<string, Block>;

export interface Placed extends Block {
  name: string;
  /** Where its values start in the vector. */
  first: number;
}

/** A block that the fit leaves alone. */
export function fixed<Meaning>(meaning: Meaning): Block<Meaning> {
  return { values: [], transform: () => meaning, stride: 0, held: true };
}

export function meaningOf<Meaning>(blocks: Blocks, name: string): Meaning {
  return blocks[name]?.transform(blocks[name].values) as Meaning;
}

/** The free blocks. Nuisances come first, where Cholesky's method sets them aside cheaply. */
export function layoutOf(blocks: Blocks): Placed[] {
  const free = Object.entries(blocks).filter(([, { held }]) => !held);
  free.sort(([, a], [, b]) => Number(b.role === 'nuisance') - Number(a.role === 'nuisance'));
  let end = 0;
  return free.map(([name, block]) => ({ ...block, name, first: (end += block.values.length) - block.values.length }));
}

export function vectorOf(blocks: Blocks): number[] {
  return layoutOf(blocks).flatMap(({ values }) => values);
}

export function stridesOf(blocks: Blocks): number[] {
  return layoutOf(blocks).flatMap(({ values, stride }) => values.map(() => stride));
}

/** How many values of the vector are nuisances. */
export function nuisanceCount(blocks: Blocks): number {
  return layoutOf(blocks).find(({ role }) => role !== 'nuisance')?.first ?? 0;
}

export function withVector<Model extends { blocks: Blocks }>(model: Model, vector: number[]): Model {
  const blocks = { ...model.blocks };
  for (const { name, first, values } of layoutOf(blocks)) {
    blocks[name] = { ...blocks[name], values: vector.slice(first, first + values.length) };
  }
  return { ...model, blocks };
}

export function withBlocks<Model extends { blocks: Blocks }>(model: Model, changed: Blocks): Model {
  return { ...model, blocks: { ...model.blocks, ...changed } };
}

/** The model with each of its free values but the nuisances nudged in turn. */
export function neighboursOf<Model extends { blocks: Blocks }>(model: Model): Model[] {
  const vector = vectorOf(model.blocks);
  const indices = [...vector.keys()].slice(nuisanceCount(model.blocks));
  return indices.map((index) => withVector(model, vector.with(index, vector[index] + NUDGE)));
}
