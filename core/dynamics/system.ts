/** A model with whatever can be solved of it. */
import { InputError, valueOrReason } from '../errors.ts';
import { buildModel, dynamicsKind, type DynamicsKind, type Model, type ModelSpec } from '../model/index.ts';
import { ExactDistribution, warningsOf, type Distribution, type System } from '../theory/index.ts';
import { DYNAMICS } from './kinds.ts';

export class ModelSystem implements System {
  readonly model: Model;
  /** Of the motion. A model whose inertia and shares are all 0 is overdamped. */
  readonly kind: DynamicsKind;
  readonly isProjected: boolean;
  #projection: ExactDistribution | undefined;
  #solution: Distribution | string | undefined;

  constructor(spec: ModelSpec) {
    this.model = buildModel(spec);
    this.kind = this.model.dynamics?.kind ?? 'overdamped';
    this.isProjected = dynamicsKind(spec) !== 'overdamped';
  }

  get projection(): ExactDistribution {
    return (this.#projection ??= new ExactDistribution(this.model));
  }

  /** The exact distribution, or why there is none. A fault of the model itself is thrown. */
  get solution(): Distribution | string {
    const { model, projection } = this;
    return (this.#solution ??= valueOrReason(() => DYNAMICS[this.kind].solve({ model, projection })));
  }

  get warnings(): string[] {
    return warningsOf(this);
  }

  get exact(): Distribution | undefined {
    return typeof this.solution === 'string' ? undefined : this.solution;
  }

  requireExact(): Distribution {
    if (typeof this.solution !== 'string') return this.solution;
    throw new InputError(this.solution, undefined, { action: 'Simulate the model instead', command: 'simulate' });
  }

  /** For results that the theory of one overdamped coordinate alone gives. `what` starts the refusal. */
  requireOverdamped(what: string): ExactDistribution {
    if (this.kind === 'overdamped') return this.projection;
    const title = DYNAMICS[this.kind].title.toLowerCase();
    throw new InputError(`${what} holds only for one overdamped coordinate, and this model has ${title}.`);
  }
}

const KEPT = 12;
const recent = new Map<string, ModelSystem>();

/** The last few are kept, since plots and batches ask for the same one in turn. */
export function systemOf(spec: ModelSpec): ModelSystem {
  const key = JSON.stringify(spec);
  const system = recent.get(key) ?? new ModelSystem(spec);
  recent.delete(key);
  recent.set(key, system);
  if (recent.size > KEPT) recent.delete([...recent.keys()][0]);
  return system;
}
