/** Picks the mechanics of a model's dynamics. */
import type { System } from '../../theory/index.ts';
import type { Field, Mechanics, Reach } from './field.ts';
import { lineMechanics } from './line.ts';
import { planeMechanics } from './plane.ts';

let latest: { system: System; reach: Reach; mechanics: Mechanics } | undefined;

function keepingField(mechanics: Mechanics): Mechanics {
  let kept: { dt: number; field: Field } | undefined;
  const field = (dt: number): Field => {
    if (kept?.dt !== dt) kept = { dt, field: mechanics.field(dt) };
    return kept.field;
  };
  return { ...mechanics, field };
}

/** The latest is kept, with its latest field, since a plan and its batches ask for the same ones in turn. */
export function mechanicsOf(system: System, reach: Reach): Mechanics {
  if (latest?.system !== system || latest.reach !== reach) {
    const { model } = system;
    const { dynamics } = model;
    const mechanics =
      dynamics?.kind === 'plane'
        ? planeMechanics(model, dynamics, reach)
        : lineMechanics(system.projection, dynamics, reach);
    latest = { system, reach, mechanics: keepingField(mechanics) };
  }
  return latest.mechanics;
}
