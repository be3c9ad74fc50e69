/**
 * Conditioned dynamics. A path that leaves a and reaches b first has the drift −W′ + 2Π_b′/Π_b. Less its singular
 * part 2/r, that is the force of Φ = W − 2 ln(Π_b/r). The scheme is of second order in Δt on smooth potentials,
 * and the default Δt keeps the mean within 0.05%.
 */
import { interpolate } from '../numerics/index.ts';
import { Landscape, type ExactDistribution } from '../theory/index.ts';
import { driftPerStep, gridIntervals, halfStep, lookUp, packTable } from './grid.ts';
import { kernel } from './kernel.ts';
import { PathRecorder, PATHS_KEPT } from './paths.ts';
import { tally, type BatchSampler, type Sampler } from './sampler.ts';
import type { RunPlan, SampledPath } from './settings.ts';
import { boundedTimeStep } from './time-step.ts';

function smoothPotential({ splitting }: ExactDistribution, landscape: Landscape): (y: number) => number {
  return (y) => {
    if (y < 1e-9) return -landscape.energy(0);
    const place = landscape.place(y);
    const { values, logScale } = splitting.behind[place.cell];
    return landscape.energyAt(place) - 2 * (logScale + Math.log(interpolate(values, place.local) / y));
  };
}

function flowTable(inside: Float64Array, sigma: number): Float32Array {
  const wall = inside.length - 1;
  // The model may end at the far wall, so the drift is continued past it by point reflection.
  const drift = new Float64Array(wall + Math.ceil(Math.min(wall, 8 * sigma + 3 * Math.abs(inside[wall]))) + 1).map(
    (_, node) => (node <= wall ? inside[node] : 2 * inside[wall] - inside[2 * wall - node]),
  );
  drift[0] = 0;
  const driftAt = (r: number): number => lookUp(drift, r);
  const halfway = drift.map((_, node) => halfStep(driftAt, node));
  return packTable(
    halfway.map((r, node) => halfStep(driftAt, r) - node),
    halfway.map((r, node) => r - node),
  );
}

function prepare(exact: ExactDistribution, plan: RunPlan): BatchSampler {
  const landscape = new Landscape(exact.mesh);
  const noise = Math.sqrt((2 * plan.dt) / exact.mesh.timeScale);
  const wall = gridIntervals(landscape.length, noise, exact.mesh.cells.length);
  const spacing = landscape.length / wall;
  const sigma = noise / spacing;
  const potential = smoothPotential(exact, landscape);
  const table = flowTable(
    driftPerStep((node) => potential(node * spacing), wall, sigma),
    sigma,
  );

  return (index, events) => {
    const { code, trace, durations, seed, table: loaded } = kernel();
    const paths: SampledPath[] = [];
    const recorder = new PathRecorder();
    const record = (r: number): void => {
      if (r !== 0) return recorder.add(r);
      recorder.add(wall);
      if (recorder.count > 2) paths.push(recorder.path(0, plan.dt, (node) => landscape.place(node * spacing).x));
      recorder.restart(0);
    };
    loaded.set(table);
    seed(plan.seed, index, 0);
    code.startConditioned(events, sigma, wall, table.length / 4);
    while (code.unfinished.value > 0) {
      code.advanceConditioned();
      if (index === 0 && paths.length < PATHS_KEPT) trace.forEach(record);
    }
    seed(plan.seed, index, 1);
    code.finishConditioned(events);
    const result = durations.slice(0, events);
    const sample = index === 0 ? { paths: paths.slice(0, PATHS_KEPT) } : undefined;
    return { durations: result, summary: { durations: tally(result), steps: code.steps.value }, sample };
  };
}

export const conditioned: Sampler = {
  stepsPerSecond: 1.6e8,
  timeStep(exact, duration) {
    const landscape = new Landscape(exact.mesh);
    const bounds = { steps: 40, order: 2, stiffness: 0.055 } as const;
    return boundedTimeStep(exact, landscape, smoothPotential(exact, landscape), duration, bounds);
  },
  stepsPerEvent: (_, duration, dt) => duration / dt,
  prepare,
};
