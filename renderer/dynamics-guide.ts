import type { DynamicsKind } from '../core/model/index.ts';

export const DYNAMICS_GUIDE: Record<DynamicsKind, { title: string; about?: string }> = {
  overdamped: { title: 'One overdamped coordinate' },
  plane: { title: 'Two coordinates', about: 'U may use y, which is reflected at its ends. The walls stay on x.' },
  memory: { title: 'Memory', about: 'Each mode is a share of the friction, 1/D, that decays in its own time.' },
  inertia: { title: 'Inertia', about: 'The friction is 1/D, and may have memory too.' },
};
