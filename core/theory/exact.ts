/** The exact distribution of transition path times of a model, in the model's units, to about 1e-11. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import type { Model } from '../model/index.ts';
import { extent } from '../numerics/index.ts';
import { Cumulative } from './cumulative.ts';
import { laplaceInversion, logSlope, type Characteristic, type Inversion } from './inversion.ts';
import { buildMesh, type Mesh } from './mesh.ts';
import { momentSequence, type Moment } from './moments.ts';
import { splittingIntegrals, type Splitting } from './splitting.ts';
import { characteristicFunction } from './transfer.ts';

/** The longest mean, in units of L²/D: an intermediate about 230 kT deep. */
const LONGEST_MEAN = 1e100;
/** Past this λ₁t the density is below e^(−1000), and its logarithm falls with slope λ₁. */
const PURE_TAIL = 1e5;

/** Newton's method from s = 0 rises monotonically to −λ₁, since all the roots are real and negative. */
function lowestRoot(characteristic: Characteristic, mean: number): { rate: number; logResidue: number } {
  let rate = 1 / mean;
  for (let i = 0; i < 10_000; i++) {
    const step = 1 / logSlope(characteristic, -rate, rate);
    if (Number.isFinite(step)) rate += step;
    if (!(step > 1e-15 * rate)) break;
  }
  const { im, logScale } = characteristic(-rate, 1e-30 * rate);
  return { rate, logResidue: -logScale - Math.log(Math.abs(im) / (1e-30 * rate)) };
}

function doubtWarning(x: number): string {
  return `The formula could not be bounded near x = ${plainNumber(x, 4)}, so that a very narrow feature there may have been missed.`;
}

export class ExactDistribution extends Cumulative {
  readonly mesh: Mesh;
  readonly splitting: Splitting;
  readonly mean: number;
  readonly sd: number;
  readonly lambda1: number;
  /** ln C₁, where ρ_b → C₁ exp(−λ₁t). */
  readonly logC1: number;
  readonly warnings: string[];
  readonly #inversion: Inversion;
  readonly #sequence: Generator<Moment, never>;
  readonly #logMoments: number[] = [];
  /** Before this scaled time the density is below e^(−800), and its logarithm follows the short-time law. */
  readonly #earliest: number;

  constructor(model: Model) {
    super();
    const mesh = (this.mesh = buildMesh(model));
    this.warnings = [...(model.warnings ?? []), ...mesh.doubts.slice(0, 1).map(doubtWarning)];
    this.splitting = splittingIntegrals(mesh);
    this.#sequence = momentSequence(mesh, this.splitting);
    const [first, second] = this.logMoments(2);
    this.mean = Math.exp(first);
    if (!(this.mean / mesh.timeScale < LONGEST_MEAN)) {
      const problem = 'A well between the walls is so deep that the mean duration is past the limit of 1e100 L²/D';
      throw new InputError(`${problem}. Move a wall into that well.`, 'potential');
    }
    this.sd = this.mean * Math.sqrt(Math.expm1(second - 2 * first));
    const characteristic = characteristicFunction(mesh);
    const { rate, logResidue } = lowestRoot(characteristic, this.mean / mesh.timeScale);
    this.lambda1 = rate / mesh.timeScale;
    this.logC1 = logResidue - Math.log(mesh.timeScale);
    this.#inversion = laplaceInversion(characteristic, rate);
    const [low, high] = extent(mesh.cells.map((cell) => cell.level));
    this.#earliest = 1 / (4 * (1000 + 2 * (high - low)));
  }

  /** ln T₁ … ln T_count. */
  logMoments(count: number): number[] {
    while (this.#logMoments.length < count) this.#logMoments.push(this.#sequence.next().value.logValue);
    return this.#logMoments.slice(0, count);
  }

  logDensity(t: number): number {
    const { timeScale, length } = this.mesh;
    if (t <= 0) return -Infinity;
    const scaled = t / timeScale;
    const anchor = Math.min(Math.max(scaled, this.#earliest), PURE_TAIL / this.lambda1 / timeScale);
    const atAnchor = this.#inversion.logDensity(anchor) - Math.log(timeScale);
    if (scaled >= anchor) return atAnchor - this.lambda1 * timeScale * (scaled - anchor);
    return atAnchor - 2.5 * Math.log(scaled / anchor) - ((length * length) / 4) * (1 / scaled - 1 / anchor);
  }

  protected split(t: number): [number, number] {
    const scaled = t / this.mesh.timeScale;
    if (scaled < this.#earliest) return [0, 1];
    return this.lambda1 * t > PURE_TAIL ? [1, 0] : this.#inversion.split(scaled);
  }
}
