/**
 * Chooses Δt along one coordinate. Three things bound it: the potential's curvature at the scale of one step, room for
 * the dividing surface, and the touches of a wall that the path between two steps hides. The constants come from
 * measured errors (`npm run bench -- shooting-accuracy`), and keep the mean within 0.2%.
 */
import { sum } from '../../numerics/arrays.ts';
import type { ExactDistribution } from '../../theory/exact.ts';
import { boundedTimeStep } from '../time-step.ts';
import { MARGIN } from './field.ts';
import { frictionStep, type Damping } from './friction-step.ts';
import type { LineSurvey } from './line-survey.ts';

const CURVATURE_BOUNDS = { steps: 40, order: 2, stiffness: 0.1 } as const;
/** With inertia, the longest distance that the thermal speed may cover in a step, over the overdamped noise step. */
const BALLISTIC_SHARE = 0.3;
/** The largest misjudgement of the path between steps, times the response of ln T₁ to the walls. */
const MOST_HIDDEN = 0.004;
/** The most that Δt may be, in relaxation times of the velocity or of the springs. */
const MOST_RELAXATIONS = 2;
const SHRINK = 0.95;

/** The largest Δt, up to `start`, that passes a test which all small ones pass. */
export function largestStep(start: number, passes: (dt: number) => boolean): number {
  let dt = start;
  while (dt > 0 && !passes(dt)) dt *= SHRINK;
  return dt;
}

/** Δt in relaxation times, and how far the middle of a step strays from what the walls assume, both roughly. */
function hiddenMotion(damping: Damping, dt: number, spread: number): { relaxations: number; stray: number } {
  const { inertia, memory, instantShare } = damping;
  const { response } = frictionStep(damping, dt, spread);
  const springs = memory.map(({ share, time }) => ({
    grip: (response * share * dt) / (spread * time),
    age: dt / time,
  }));
  const held = sum(springs.map(({ grip, age }) => grip / (1 + age / 2)));
  if (inertia) {
    const instant = (instantShare * dt) / inertia;
    const bend = instant / 24 + sum(springs.map(({ grip, age }) => grip / (64 + 24 * age)));
    return { relaxations: instant + held, stray: Math.sqrt(response * bend) };
  }
  const grips = sum(springs.map(({ grip }) => grip));
  const narrowing = sum(springs.map(({ grip, age }) => (grip * (grips + age)) / (12 + 2 * (grips + age))));
  return { relaxations: grips, stray: Math.sqrt(2 * response) * narrowing };
}

/** `stiffest` is the greatest curvature that must be followed besides, in the mesh's units. */
export function lineTimeStep(exact: ExactDistribution, survey: LineSurvey, damping: Damping, stiffest: number): number {
  const { landscape } = survey;
  const { timeScale } = exact.mesh;
  const overdamped = boundedTimeStep(exact, landscape, (y) => landscape.energy(y), exact.mean, CURVATURE_BOUNDS);
  const sigma = Math.sqrt(Math.min((2 * overdamped) / timeScale, (CURVATURE_BOUNDS.stiffness * 2) / stiffest));
  const move = Math.min(damping.inertia ? BALLISTIC_SHARE * sigma : sigma, survey.widestMargin() / MARGIN);
  const longest = damping.inertia
    ? move * Math.sqrt(damping.inertia * timeScale)
    : (move * move * damping.instantShare * timeScale) / 2;
  const response = survey.wallResponse();
  return largestStep(longest, (dt) => {
    const { relaxations, stray } = hiddenMotion(damping, dt, dt / timeScale);
    return relaxations <= MOST_RELAXATIONS && stray * response <= MOST_HIDDEN;
  });
}
