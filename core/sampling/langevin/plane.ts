/** Two overdamped coordinates. The scheme is of second order in Δt, and of first where a slope presses on a boundary. */
import { InputError } from '../../errors.ts';
import type { Model, Plane } from '../../model/index.ts';
import { extent } from '../../numerics/index.ts';
import { reflectingEdges } from '../../theory/index.ts';
import { roughCommittor, type Committor } from './committor.ts';
import { edgesOf, LEAST_SPAN, type Field, type Mechanics, type Reach } from './field.ts';
import { obstaclesOf } from './obstacles.ts';
import { pastDivide, startCells } from './plane-cells.ts';
import { flowTable } from './plane-flow.ts';
import { PlaneGrid, rulerOf } from './plane-grid.ts';
import {
  localTimeStep,
  pathEnergies,
  pathTimeStep,
  resolved,
  roughDuration,
  surveyOf,
  type Survey,
} from './plane-survey.ts';
import { logPartition, startsIn } from './starts.ts';

const FIRST_CELLS_X = 160;
const FIRST_CELLS_Y = 192;

function planeField(grid: PlaneGrid, committor: Committor, dt: number, reach: Reach): Field {
  const { cellsX, cellsY, stride, left, right } = grid;
  const noise = { x: Math.sqrt(2 * grid.diffusionX * dt), y: Math.sqrt(2 * grid.diffusionY * dt) };
  const flow = flowTable(grid, dt);
  const past = pastDivide(grid, committor, noise);
  const obstacles = obstaclesOf(grid);
  const flags = obstacles ? past.map((flag, k) => flag + 2 * obstacles.distances[k]) : past;

  const wall = Math.round(left) * stride;
  const onWall = grid.energies.subarray(wall, wall + stride);
  const lowest = onWall.indexOf(extent(onWall)[0]);
  return {
    left,
    right,
    smooth: false,
    bridge: grid.diffusionX * dt,
    starts: startsIn(startCells(grid, past, noise, flow), 1, logPartition(grid.energies)),
    home: [left, lowest, flow[4 * (wall + lowest) + 2], flow[4 * (wall + lowest) + 3]],
    toPosition: (node) => grid.toX(node),
    toY: (node) => grid.toY(node),
    load(kernel) {
      const { code } = kernel;
      code.setInPlane(true);
      code.setPlane(kernel.store(flow), kernel.store(flags), cellsX, cellsY, grid.plane.periodic);
      code.setPlaneMotion(...edgesOf(reach, cellsX), noise.x, noise.y);
      if (!obstacles) return;
      const { linesX, linesY, blocked } = obstacles;
      const columns = linesX.length - 1;
      code.setObstacles(kernel.store(linesX), kernel.store(linesY), kernel.store(blocked), columns, linesY.length - 1);
    },
  };
}

/** Two cells to each of a table's, so that none of its values is passed over. */
function firstCells(least: number, from: number, to: number, knots: number[] = []): number {
  return Math.max(least, 2 * knots.filter((knot) => knot > from && knot < to).length);
}

function surveyPaths(model: Model, plane: Plane): Survey & { committor: Committor } {
  const ruler = rulerOf(model, model.a, model.b);
  const look = (cellsX: number, cellsY: number): Survey & { committor: Committor } => {
    const grid = new PlaneGrid(plane, ruler, cellsX, cellsY);
    const committor = roughCommittor(grid);
    if (committor.logFlux === -Infinity) {
      throw new InputError('No sampled route joins the walls.', 'potential', { action: 'Move the walls' });
    }
    return { ...surveyOf(grid, pathEnergies(grid, committor)), committor };
  };
  return resolved(
    look,
    firstCells(FIRST_CELLS_X, model.a, model.b, plane.knots?.x),
    firstCells(FIRST_CELLS_Y, ...plane.yRange, plane.knots?.y),
  );
}

/** At least as fine as `between`, the grid from wall to wall. */
function surveyWells(model: Model, between: PlaneGrid): Survey {
  const ruler = rulerOf(model, ...reflectingEdges(model));
  const span = ruler.distance(model.b) - ruler.distance(model.a);
  const look = (cellsX: number, cellsY: number): Survey => {
    const grid = new PlaneGrid(between.plane, ruler, cellsX, cellsY);
    return surveyOf(grid, grid.energies);
  };
  return resolved(look, Math.ceil((between.cellsX * ruler.length) / span), between.cellsY);
}

export function planeMechanics(model: Model, plane: Plane, reach: Reach): Mechanics {
  const paths = surveyPaths(model, plane);
  const wells = reach === 'edges' ? surveyWells(model, paths.grid) : undefined;
  return {
    timeStep: () => Math.min(pathTimeStep(paths, paths.committor), wells ? localTimeStep(wells) : Infinity),
    coarsestStep: () => (paths.grid.cellsX / LEAST_SPAN) ** 2 / (2 * paths.grid.diffusionX),
    roughDuration: roughDuration(paths, paths.committor),
    field: (dt) => planeField((wells ?? paths).grid, paths.committor, dt, reach),
  };
}
