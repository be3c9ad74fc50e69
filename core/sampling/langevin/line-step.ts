/**
 * Chooses Δt along one coordinate. It is bounded by the potential's curvature at the scale of one step, by room for the
 * dividing surface, and by what the velocity and the springs do between two steps. The constants come from measured
 * errors (`npm run bench -- shooting-accuracy`), and keep the mean within 0.2%.
 */
import { sum } from '../../numerics/index.ts';
import { largestStep } from '../time-step.ts';
import { MARGIN } from './field.ts';
import { frictionStep, type Damping } from './friction-step.ts';
import type { LineSurvey } from './line-survey.ts';

/** The largest σ² times the curvature behind the walls. */
const MOST_BEND_BEHIND = 0.2;
/** With inertia, the distance that the thermal speed may cover in a step, over the overdamped noise step σ. */
const BALLISTIC_SHARE = 0.3;
/** Without inertia, how much more the springs' grip on a step matters than the curvature's. */
const GRIP_WEIGHT = 15;
/** The most that the path between steps may stray from what the walls assume, times the response of ln T₁ to them. */
const MOST_STRAY = 0.0007;
/** A safe figure for the share of the instant friction's stray that the allowance for grazes leaves. */
const UNMENDED_GRAZES = 0.12;
/** The most that Δt may be, in relaxation times of the velocity or of the springs. */
const MOST_RELAXATIONS = 2;

interface BetweenSteps {
  /** Δt in relaxation times. */
  relaxations: number;
  /** Roughly how far the middle of a step strays from what the walls assume. */
  stray: number;
}

/** A spring's grip is its stiffness times the response to a force, and its age is Δt/τ. `spread` is DΔt. */
function betweenSteps(damping: Damping, dt: number, spread: number): BetweenSteps {
  const { inertia, memory, instantShare } = damping;
  const { response } = frictionStep(damping, dt, spread);
  const springs = memory.map(({ share, time }) => ({
    grip: (response * share * dt) / (spread * time),
    age: dt / time,
  }));
  if (inertia) {
    const instant = (instantShare * dt) / inertia;
    const held = sum(springs.map(({ grip, age }) => grip / (1 + age / 2)));
    const bend = (UNMENDED_GRAZES ** 2 * instant) / 24 + sum(springs.map(({ grip, age }) => grip / (64 + 24 * age)));
    return { relaxations: instant + held, stray: Math.sqrt(response * bend) };
  }
  const grips = sum(springs.map(({ grip }) => grip));
  const narrowing = sum(springs.map(({ grip, age }) => (grip * (grips + age)) / (12 + 2 * (grips + age))));
  return { relaxations: grips, stray: Math.sqrt(2 * response) * narrowing };
}

/** `stiffest` is the greatest curvature behind the walls that must be followed, in the mesh's units. */
export function lineTimeStep(survey: LineSurvey, damping: Damping, stiffest: number): number {
  const { inertia, instantShare } = damping;
  const { timeScale } = survey.landscape.mesh;
  const sigma = Math.min(survey.smoothStep, Math.sqrt(MOST_BEND_BEHIND / stiffest));
  const stepOf = (move: number): number =>
    inertia ? move * Math.sqrt(inertia * timeScale) : (move * move * instantShare * timeScale) / 2;
  const byCurvature = stepOf(inertia ? BALLISTIC_SHARE * sigma : sigma);
  const wallResponse = survey.wallResponse();
  return largestStep(Math.min(byCurvature, stepOf(survey.widestMargin() / MARGIN)), (dt) => {
    const { relaxations, stray } = betweenSteps(damping, dt, dt / timeScale);
    const share = dt / byCurvature;
    const splitting = inertia ? 0 : share * (share + GRIP_WEIGHT * relaxations);
    return splitting <= 1 && relaxations <= MOST_RELAXATIONS && stray * wallResponse <= MOST_STRAY;
  });
}
