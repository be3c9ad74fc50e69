/**
 * What each sampler is called, takes and can do. Other code asks a sampler's row, and never tests its name.
 * This module loads no kernel, so the page and the command's start can import it.
 */
import type { Cure } from '../errors.ts';

export const METHODS = ['conditioned', 'metropolis', 'brute-force', 'lattice', 'shooting'] as const;
export type Method = (typeof METHODS)[number];

/** The settings that only some samplers have: the user's time step, the wall rule and the maximum duration. */
export type SamplerOption = 'dt' | 'walls' | 'maxDuration';

export interface MethodGuide {
  title: string;
  short: string;
  about: string;
  /** How many events a run has unless told. */
  events: number;
  options: readonly SamplerOption[];
  /** It follows long trajectories, so it keeps one, and gives both directions and their first-passage times. */
  longTrajectory?: true;
  /** Its events are correlated, and a batch is one chain of this many. */
  eventsPerChain?: number;
  /** With plain walls its durations are whole numbers of steps. */
  wholeSteps?: true;
  /** U and D may be discontinuous. */
  acceptsJumps?: true;
  /** What to tell a user whose run disagrees with the exact curve. */
  ifDisagrees: string;
  /** What to do about a run that is past the limit on work. */
  ifTooCostly: Cure;
}

export const EVENTS_PER_CHAIN = 2048;

const STEP_SHOWS = 'With this many events the time step shows. Use a smaller Δt.';
const LESS_WORK: Cure = {
  action: 'Ask for fewer events or a larger Δt, smooth a noisy table, or use the exact curve alone',
  command: 'theory',
};

export const METHOD_GUIDE: Record<Method, MethodGuide> = {
  conditioned: {
    title: 'Conditioned dynamics',
    short: 'Conditioned',
    about: 'Simulates only paths that cross. Every event is independent, at any barrier height.',
    events: 100_000,
    options: ['dt'],
    ifDisagrees: STEP_SHOWS,
    ifTooCostly: LESS_WORK,
  },
  metropolis: {
    title: 'Metropolis path sampling',
    short: 'Metropolis',
    about: 'The paper’s method: chains of trial paths. Events are correlated, and high barriers stall it.',
    events: 100_000,
    options: ['dt', 'walls', 'maxDuration'],
    eventsPerChain: EVENTS_PER_CHAIN,
    wholeSteps: true,
    ifDisagrees: 'Use a smaller Δt, or conditioned dynamics, whose error falls faster.',
    ifTooCostly: LESS_WORK,
  },
  'brute-force': {
    title: 'Brute force',
    short: 'Brute force',
    about: 'Plain Langevin dynamics, waiting for each crossing. Gives first-passage times too; for low barriers.',
    events: 10_000,
    options: ['dt', 'walls'],
    longTrajectory: true,
    wholeSteps: true,
    ifDisagrees: 'Use a smaller Δt, or the model’s default method, whose error is smaller.',
    ifTooCostly: {
      action: 'Use conditioned dynamics, which does not wait for crossings',
      setting: 'method',
      value: 'conditioned',
    },
  },
  lattice: {
    title: 'Lattice walk',
    short: 'Lattice',
    about: 'Hops between a few dozen nodes, at any roughness. Its mean is exact by construction; it tests the shape.',
    events: 100_000,
    options: [],
    acceptsJumps: true,
    ifDisagrees: 'With this many events the lattice’s own approximation of the shape may show.',
    ifTooCostly: { action: 'Ask for fewer events, or use the exact curve alone', command: 'theory' },
  },
  shooting: {
    title: 'Shooting',
    short: 'Shooting',
    about: 'Runs back and forth in time from the barrier. Every event is independent, for any dynamics and height.',
    events: 100_000,
    options: ['dt'],
    ifDisagrees: STEP_SHOWS,
    ifTooCostly: { action: 'Ask for fewer events or a larger Δt, or smooth a noisy table' },
  },
};

export function takes(method: Method, option: SamplerOption): boolean {
  return METHOD_GUIDE[method].options.includes(option);
}
