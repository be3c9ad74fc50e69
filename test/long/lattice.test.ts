import { expect, test } from 'vitest';
import { LATTICE_MODELS } from '../support/lattice-models.ts';
import { simulate } from '../support/models.ts';

test.each(Object.keys(LATTICE_MODELS))('two million lattice events have the exact shape: %s', (name) => {
  expect(simulate(LATTICE_MODELS[name](), { method: 'lattice', events: 2e6 }).verdict).toBe('agrees');
});
