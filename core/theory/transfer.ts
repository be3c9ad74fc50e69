/**
 * Solves ψ′ = p j, j′ = s w ψ from ψ(a) = 0, j(a) = 1, for complex s in the mesh's unit of time.
 * ψ_0(b)/ψ_s(b) is the Laplace transform of ρ_b.
 *
 * Sixteen terms of a cell's series give
 * 1e-14 while |s|·width² ≤ 16, so cells are halved or multiplied together to suit each power of four in |s|.
 */
import { seriesOf, TERMS, type Series } from './cell-series.ts';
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
  series: Series;
}

const REACH = 16;
const LOWEST_BAND = 64;
const WIDEST_LEVEL_GAP = 20;

/** The two links as one, or undefined if the truncated product would not hold for |s| up to `band`. */
function joined(first: Link, second: Link, band: number): Link | undefined {
  const width = first.width + second.width;
  if (width * width * band > REACH || Math.abs(second.level - first.level) > WIDEST_LEVEL_GAP) return undefined;
  const rise = Math.exp(second.level - first.level);
  const fall = 1 / rise;
  const p = second.series;
  const q = first.series;
  const series: Series = [];
  for (let power = 0; power < 4 * TERMS; power += 4) {
    let psiPsi = 0;
    let psiFlux = 0;
    let fluxPsi = 0;
    let fluxFlux = 0;
    for (let m = 0, n = power; n >= 0; m += 4, n -= 4) {
      const upper = p[m + 1] * rise;
      const lower = p[m + 2] * fall;
      psiPsi += p[m] * q[n] + upper * q[n + 2];
      psiFlux += p[m] * q[n + 1] + upper * q[n + 3];
      fluxPsi += lower * q[n] + p[m + 3] * q[n + 2];
      fluxFlux += lower * q[n + 1] + p[m + 3] * q[n + 3];
    }
    series.push(psiPsi, psiFlux, fluxPsi, fluxFlux);
  }
  for (let entry = 0; entry < 4; entry++) {
    let total = 0;
    let term = 0;
    for (let k = 0, power = 1; k < TERMS; k++, power *= band) total += term = series[4 * k + entry] * power;
    if (!(Math.abs(term) <= 1e-13 * total)) return undefined;
  }
  return { level: first.level, width, series };
}

/** Links in order, with what takes ψ from the units of the link before to each one's own. */
interface Chain {
  links: Link[];
  shifts: number[];
}

const powersRe = new Float64Array(TERMS);
const powersIm = new Float64Array(TERMS);

function propagate({ links, shifts }: Chain, sRe: number, sIm: number): ScaledComplex {
  powersRe[0] = 1;
  for (let k = 1; k < TERMS; k++) {
    powersRe[k] = powersRe[k - 1] * sRe - powersIm[k - 1] * sIm;
    powersIm[k] = powersRe[k - 1] * sIm + powersIm[k - 1] * sRe;
  }
  let psiRe = 0;
  let psiIm = 0;
  let fluxRe = 1;
  let fluxIm = 0;
  let logScale = 0;
  for (let n = 0; n < links.length; n++) {
    const { series } = links[n];
    // The matrix is [a b; c d].
    let aRe = 0;
    let aIm = 0;
    let bRe = 0;
    let bIm = 0;
    let cRe = 0;
    let cIm = 0;
    let dRe = 0;
    let dIm = 0;
    for (let k = 0; k < TERMS; k++) {
      const re = powersRe[k];
      const im = powersIm[k];
      aRe += series[4 * k] * re;
      aIm += series[4 * k] * im;
      bRe += series[4 * k + 1] * re;
      bIm += series[4 * k + 1] * im;
      cRe += series[4 * k + 2] * re;
      cIm += series[4 * k + 2] * im;
      dRe += series[4 * k + 3] * re;
      dIm += series[4 * k + 3] * im;
    }
    const inRe = psiRe * shifts[n];
    const inIm = psiIm * shifts[n];
    psiRe = aRe * inRe - aIm * inIm + (bRe * fluxRe - bIm * fluxIm);
    psiIm = aRe * inIm + aIm * inRe + (bRe * fluxIm + bIm * fluxRe);
    const nextRe = cRe * inRe - cIm * inIm + (dRe * fluxRe - dIm * fluxIm);
    fluxIm = cRe * inIm + cIm * inRe + (dRe * fluxIm + dIm * fluxRe);
    fluxRe = nextRe;
    const size = Math.abs(psiRe) + Math.abs(psiIm) + Math.abs(fluxRe) + Math.abs(fluxIm);
    if (size < 1e10 && size > 1e-10) continue;
    logScale += Math.log(size);
    psiRe /= size;
    psiIm /= size;
    fluxRe /= size;
    fluxIm /= size;
  }
  const size = Math.abs(psiRe) + Math.abs(psiIm);
  return { re: psiRe / size, im: psiIm / size, logScale: logScale + Math.log(size) + links[links.length - 1].level };
}

/** The function s ↦ ψ_s(b)/ψ_0(b) = Π(1 + s/λ_n). */
export function characteristicFunction(mesh: Mesh): (sRe: number, sIm: number) => ScaledComplex {
  const links = new Map<Cell, Link>();
  const halves = new Map<Cell, Cell[]>();
  const bands = new Map<number, { chain: Chain; logAtZero: number }>();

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
      const row: Link[] = [];
      for (const cell of mesh.cells) append(row, cell, band * 0.999);
      const chain = { links: row, shifts: row.map(({ level }, n) => (n ? Math.exp(row[n - 1].level - level) : 1)) };
      found = { chain, logAtZero: propagate(chain, 0, 0).logScale };
      bands.set(band, found);
    }
    const value = propagate(found.chain, sRe, sIm);
    value.logScale -= found.logAtZero;
    return value;
  };
}
