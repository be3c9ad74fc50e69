/**
 * Solves ψ′ = p j, j′ = s w ψ from ψ(a) = 0, j(a) = 1, for complex s in the mesh's unit of time.
 * ψ_0(b)/ψ_s(b) is the Laplace transform of ρ_b.
 *
 * A cell's transfer matrix is a power series in s whose coefficients are positive iterated integrals. Sixteen terms
 * give 1e-14 while |s|·width² ≤ 16, so cells are halved or multiplied together to suit each power of four in |s|.
 */
import { integralFromLeft, ORDER } from '../numerics/chebyshev.ts';
import { sampleCell, type Cell, type Mesh } from './mesh.ts';

/** The value (re + i·im)·e^logScale. */
export interface ScaledComplex {
  re: number;
  im: number;
  logScale: number;
}

interface Link {
  level: number;
  width: number;
  /** Four numbers a power of s: ψ←ψ, ψ←j, j←ψ, j←j, with ψ in units of e^level. */
  series: Float64Array;
}

const TERMS = 16;
const REACH = 16;
const LOWEST_BAND = 64;
const WIDEST_LEVEL_GAP = 20;

const [psi, flux, integrand] = [new Float64Array(ORDER), new Float64Array(ORDER), new Float64Array(ORDER)];

function integrate(weight: Float64Array, values: Float64Array, out: Float64Array): void {
  for (let i = 0; i < ORDER; i++) integrand[i] = weight[i] * values[i];
  integralFromLeft(integrand, out);
}

function seriesOf({ up, down }: Cell): Float64Array {
  const series = new Float64Array(4 * TERMS);
  for (const column of [0, 1]) {
    flux.fill(column);
    if (column === 0) psi.fill(1);
    else integrate(up, flux, psi);
    for (let k = 0; k < TERMS; k++) {
      series[4 * k + column] = psi[ORDER - 1];
      series[4 * k + 2 + column] = flux[ORDER - 1];
      integrate(down, psi, flux);
      integrate(up, flux, psi);
    }
  }
  return series;
}

/** The two links as one, or undefined if the truncated product would not hold for |s| up to `band`. */
function joined(first: Link, second: Link, band: number): Link | undefined {
  const width = first.width + second.width;
  if (width * width * band > REACH || Math.abs(second.level - first.level) > WIDEST_LEVEL_GAP) return undefined;
  const rise = Math.exp(second.level - first.level);
  const [p, q, series] = [second.series, first.series, new Float64Array(4 * TERMS)];
  for (let m = 0; m < 4 * TERMS; m += 4) {
    for (let n = 0; m + n < 4 * TERMS; n += 4) {
      for (let column = 0; column < 2; column++) {
        series[m + n + column] += p[m] * q[n + column] + p[m + 1] * rise * q[n + 2 + column];
        series[m + n + 2 + column] += (p[m + 2] / rise) * q[n + column] + p[m + 3] * q[n + 2 + column];
      }
    }
  }
  for (let entry = 0; entry < 4; entry++) {
    let [total, term, power] = [0, 0, 1];
    for (let k = 0; k < TERMS; k++, power *= band) total += term = series[4 * k + entry] * power;
    if (!(Math.abs(term) <= 1e-13 * total)) return undefined;
  }
  return { level: first.level, width, series };
}

function propagate(links: Link[], sRe: number, sIm: number): ScaledComplex {
  let [psiRe, psiIm, fluxRe, fluxIm] = [0, 0, 1, 0];
  let level = links[0].level;
  let logScale = 0;
  for (const { level: next, series } of links) {
    const shift = Math.exp(level - next);
    psiRe *= shift;
    psiIm *= shift;
    level = next;
    let [aRe, aIm, bRe, bIm] = [0, 0, 0, 0];
    for (let k = 4 * TERMS - 4; k >= 0; k -= 4) {
      const a = aRe * sRe - aIm * sIm + series[k] * psiRe + series[k + 1] * fluxRe;
      aIm = aRe * sIm + aIm * sRe + series[k] * psiIm + series[k + 1] * fluxIm;
      aRe = a;
      const b = bRe * sRe - bIm * sIm + series[k + 2] * psiRe + series[k + 3] * fluxRe;
      bIm = bRe * sIm + bIm * sRe + series[k + 2] * psiIm + series[k + 3] * fluxIm;
      bRe = b;
    }
    const size = Math.abs(aRe) + Math.abs(aIm) + Math.abs(bRe) + Math.abs(bIm);
    const divisor = size > 1e10 || size < 1e-10 ? size : 1;
    if (divisor !== 1) logScale += Math.log(divisor);
    psiRe = aRe / divisor;
    psiIm = aIm / divisor;
    fluxRe = bRe / divisor;
    fluxIm = bIm / divisor;
  }
  const size = Math.abs(psiRe) + Math.abs(psiIm);
  return { re: psiRe / size, im: psiIm / size, logScale: logScale + Math.log(size) + level - links[0].level };
}

/** The function s ↦ ψ_s(b)/ψ_0(b) = Π(1 + s/λ_n). */
export function characteristicFunction(mesh: Mesh): (sRe: number, sIm: number) => ScaledComplex {
  const links = new Map<Cell, Link>();
  const halves = new Map<Cell, Cell[]>();
  const bands = new Map<number, { chain: Link[]; logAtZero: number }>();

  function append(chain: Link[], cell: Cell, band: number): void {
    if (cell.width ** 2 * band > REACH) {
      const middle = (cell.left + cell.right) / 2;
      const parts = halves.get(cell) ?? [sampleCell(mesh, cell.left, middle), sampleCell(mesh, middle, cell.right)];
      halves.set(cell, parts);
      for (const part of parts) append(chain, part, band);
      return;
    }
    const link = links.get(cell) ?? { level: cell.level, width: cell.width, series: seriesOf(cell) };
    links.set(cell, link);
    const longer = chain.length ? joined(chain[chain.length - 1], link, band) : undefined;
    if (longer) chain.pop();
    chain.push(longer ?? link);
  }

  return (sRe, sIm) => {
    let band = LOWEST_BAND;
    while (band * band < sRe * sRe + sIm * sIm) band *= 4;
    let found = bands.get(band);
    if (!found) {
      const chain: Link[] = [];
      for (const cell of mesh.cells) append(chain, cell, band * 0.999);
      const atZero = propagate(chain, 0, 0);
      bands.set(band, (found = { chain, logAtZero: atZero.logScale + chain[0].level }));
    }
    const value = propagate(found.chain, sRe, sIm);
    value.logScale += found.chain[0].level - found.logAtZero;
    return value;
  };
}
