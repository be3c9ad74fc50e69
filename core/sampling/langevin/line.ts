/** One coordinate: overdamped, with memory, or with inertia. The scheme is of second order in Δt. */
import type { Friction } from '../../model/index.ts';
import type { ExactDistribution, Landscape } from '../../theory/index.ts';
import { betweenEdges, stiffestBehindWalls } from '../brute-force.ts';
import { driftPerStep, gridIntervals, halfStep, lookUp, packTable } from '../grid.ts';
import { largestStep } from '../time-step.ts';
import { edgesOf, LAYER, LEAST_SPAN, MARGIN, type Field, type Mechanics, type Reach } from './field.ts';
import { frictionStep, type Damping } from './friction-step.ts';
import { lineTimeStep } from './line-step.ts';
import { LineSurvey } from './line-survey.ts';
import { logPartition, startsIn, type StartCell } from './starts.ts';

const NO_MEMORY: Damping = { inertia: 0, memory: [], instantShare: 1 };
const START_CELLS = 32;
/** The table is made for steps of this share of the longest that the curvature allows, whatever Δt is. */
const TABLE_STEP = 1 / 3;

/** What the force does at each node. */
interface Pushes {
  whole: Float64Array;
  half: Float64Array;
  /** How far x at a whole step lies from the node. */
  ahead: Float64Array;
}

function kicks(drift: Float64Array): Pushes {
  return { whole: drift, half: drift.map((kick) => kick / 2), ahead: new Float64Array(drift.length) };
}

/** Past the ends of the table the drift stays as it is there. */
function flows(drift: Float64Array): Pushes {
  const driftAt = (x: number): number => lookUp(drift, Math.min(drift.length - 1, Math.max(0, x)));
  const half = drift.map((_, node) => halfStep(driftAt, node) - node);
  return { whole: half.map((shift, node) => halfStep(driftAt, node + shift) - node), half, ahead: half };
}

function lineField(survey: LineSurvey, landscape: Landscape, damping: Damping, dt: number, reach: Reach): Field {
  const { a, b } = survey.landscape.mesh.model;
  const { timeScale, cells } = landscape.mesh;
  const fromSurvey = Math.sqrt(survey.landscape.mesh.timeScale / timeScale);
  const intervals = gridIntervals(landscape.length, TABLE_STEP * survey.smoothStep * fromSurvey, cells.length);
  const spacing = landscape.length / intervals;
  const step = frictionStep(damping, dt, dt / timeScale / spacing ** 2);
  const energies = Float64Array.from({ length: intervals + 1 }, (_, node) => landscape.energy(node * spacing));
  const drift = driftPerStep((node) => energies[node], intervals, Math.sqrt(2 * step.response));
  const { whole, half, ahead } = damping.inertia ? kicks(drift) : flows(drift);
  const left = landscape.distance(a) / spacing;
  const right = landscape.distance(b) / spacing;

  const margin = (MARGIN * step.typicalMove * spacing) / fromSurvey;
  // The kernel compares in single precision.
  const divide = Math.fround(landscape.distance(survey.divide(margin)) / spacing);
  const width = Math.min(LAYER * step.typicalMove, right - divide) / START_CELLS;
  const startCells = Array.from({ length: START_CELLS }, (_, k): StartCell => {
    const x = divide + k * width;
    const energyAt = (share: number): number => landscape.energy((x + share * width) * spacing);
    const pushX = lookUp(half, x + width / 2);
    return { x, y: 0, energy: energyAt(0.5), pushX, pushY: 0, riseX: energyAt(1) - energyAt(0), riseY: 0 };
  });

  return {
    left,
    right,
    smooth: damping.inertia > 0,
    bridge: step.bridge,
    starts: startsIn(startCells, width, logPartition(energies)),
    home: [left, 0, lookUp(half, left), 0],
    toPosition: (node) => landscape.place(node * spacing).x,
    load(kernel) {
      const { code } = kernel;
      code.setInPlane(false);
      code.setLine(kernel.store(packTable(whole, ahead)), intervals, ...edgesOf(reach, intervals), divide);
      code.setFriction(step.modes.length, step.thermalSpeed, step.keptVelocity, step.noise);
      step.modes.forEach((mode, k) => code.setMode(k, mode.decay, mode.noise, mode.pull, mode.drag, mode.stretch));
    },
  };
}

/** `exact` solves the overdamped model with the same U and D. */
export function lineMechanics(exact: ExactDistribution, friction: Friction | undefined, reach: Reach): Mechanics {
  const { model, timeScale, length } = exact.mesh;
  const damping = friction ?? NO_MEMORY;
  const survey = new LineSurvey(exact);
  const landscape = reach === 'edges' ? betweenEdges(model) : survey.landscape;
  return {
    timeStep() {
      const behind = reach === 'edges' ? stiffestBehindWalls(model, landscape) : 0;
      return lineTimeStep(survey, damping, (behind * timeScale) / landscape.mesh.timeScale);
    },
    coarsestStep() {
      const fits = (dt: number): boolean =>
        LEAST_SPAN * frictionStep(damping, dt, dt / timeScale).typicalMove <= length;
      return largestStep(timeScale + damping.inertia, fits);
    },
    roughDuration: exact.mean * damping.instantShare,
    field: (dt) => lineField(survey, landscape, damping, dt, reach),
  };
}
