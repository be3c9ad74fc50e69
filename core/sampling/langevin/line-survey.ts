/** What the overdamped theory tells a shot along one coordinate. Distances are the Landscape's y. */
import { extent, integral, logAdd, NODES, ORDER } from '../../numerics/index.ts';
import { Landscape, type Cell, type ExactDistribution } from '../../theory/index.ts';
import { boundedTimeStep } from '../time-step.ts';

const CURVATURE_BOUNDS = { steps: 40, order: 2, stiffness: 0.1 } as const;
/** A place whose merit is this far below the best costs a few times as many shots. */
const TOLERABLE_LOSS = 3;

function energyAt({ level, up, down }: Cell, node: number): number {
  return level + Math.log(up[node] / down[node]) / 2;
}

export class LineSurvey {
  readonly landscape: Landscape;
  /** The longest overdamped noise step σ that the potential's curvature allows. */
  readonly smoothStep: number;
  readonly #exact: ExactDistribution;
  readonly #places: number[] = [];
  /** W + ln(Π_a Π_b), less a constant. Shots from where it is highest fail least. */
  readonly #merits: number[] = [];

  constructor(exact: ExactDistribution) {
    const { behind, ahead } = exact.splitting;
    this.#exact = exact;
    this.landscape = new Landscape(exact.mesh);
    const dt = boundedTimeStep(exact, this.landscape, (y) => this.landscape.energy(y), exact.mean, CURVATURE_BOUNDS);
    this.smoothStep = Math.sqrt((2 * dt) / exact.mesh.timeScale);
    exact.mesh.cells.forEach((cell, c) => {
      for (let i = 0; i < ORDER; i++) {
        const odds = Math.log(Math.abs(behind[c].values[i] * ahead[c].values[i]));
        this.#places.push(this.landscape.starts[c] + (cell.width * (1 + NODES[i])) / 2);
        this.#merits.push(energyAt(cell, i) + behind[c].logScale + ahead[c].logScale + odds);
      }
    });
  }

  #clearance(k: number): number {
    return Math.min(this.#places[k], this.landscape.length - this.#places[k]);
  }

  /** The best x for the dividing surface, at least `margin` from each wall. */
  divide(margin: number): number {
    const merits = this.#merits.map((merit, k) => (this.#clearance(k) >= margin ? merit : -Infinity));
    return this.landscape.place(this.#places[merits.indexOf(extent(merits)[1])]).x;
  }

  /** The widest margin that leaves a good place for the surface. It is narrow where the top lies at a wall. */
  widestMargin(): number {
    const enough = extent(this.#merits)[1] - TOLERABLE_LOSS;
    return extent(this.#merits.map((merit, k) => (merit >= enough ? this.#clearance(k) : 0)))[1];
  }

  /** The rise of ln T₁ as both walls move outward: (e^W(a) ∫e^(−W) Π_a² dy + e^W(b) ∫e^(−W) Π_b² dy)/T₁. */
  wallResponse(): number {
    const { mesh, splitting, mean } = this.#exact;
    const sides = [
      { atWall: energyAt(mesh.cells[0], 0), integrals: splitting.ahead },
      { atWall: energyAt(mesh.cells[mesh.cells.length - 1], ORDER - 1), integrals: splitting.behind },
    ];
    let logResponse = -Infinity;
    for (const { atWall, integrals } of sides) {
      mesh.cells.forEach(({ level, down }, c) => {
        const { values, logScale } = integrals[c];
        const inCell = Math.log(integral(down.map((weight, i) => weight * values[i] ** 2)));
        logResponse = logAdd(logResponse, atWall - level + 2 * (logScale - splitting.logTotal) + inCell);
      });
    }
    return (Math.exp(logResponse) * mesh.timeScale) / mean;
  }
}
