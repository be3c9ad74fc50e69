/** Files that look like a trace, a profile or durations, would give plausible numbers as one, and are something else. */
import { InputError } from '../errors.ts';
import { findUnit, splitDiffusionUnit } from '../model/index.ts';
import { columnLabel, columnsBeside, SAMPLE_ROWS, type Column, type Heading, type Table } from './table.ts';

export type Quantity = 'energy' | 'diffusion' | 'probability' | 'logProbability' | 'bias' | 'friction' | 'gradient';

/** The first that matches a column's name counts. */
const NAMES: [Quantity, RegExp][] = [
  ['bias', /(?<!un|de|neg_?|negative_?|minus_?|[-−])bias(?!ed)|^v_?meta/i],
  ['energy', /potential.of.mean|^[-−].*(ln|log)/i],
  ['gradient', /^der_|gradient|^grad|mean.?force|^d[ugfa]\/d/i],
  ['energy', /free|energy|pmf|fes/i],
  ['friction', /fric|^(gamma|zeta|γ|ζ)(\(\w+\))?$|^drag/i],
  ['diffusion', /diff(?!eren)|^d(\(\w+\))?$/i],
  ['logProbability', /^(ln|log)[\s_(]*(p|rho)/i],
  [
    'probability',
    /prob(?!e)|hist(o|ogram)?(?![a-z])|^n?counts?\b|^n?counts?_|(?<!con)dens|^(p|pdf|rho|ρ)(_?eq)?(\(\w+\))?$|^freq(uency)?$|popul|occup/i,
  ],
  ['energy', /^(delta ?|Δ|d)?[ugfwa](\(\w+\))?$/i],
];
/** Colvars names its grids by their ending alone. */
const ENDINGS: [Quantity, RegExp][] = [
  ['gradient', /\.(czar\.|z)?grad(\.gz)?$/],
  ['bias', /\.z?count(\.gz)?$/],
];

/** What a column of a profile holds, if its unit, its name or its file's name tells. */
export function quantityOf({ name, unit = '' }: Heading, source = ''): Quantity | undefined {
  const named = (NAMES.find(([, pattern]) => pattern.test(name)) ??
    ENDINGS.find(([, pattern]) => pattern.test(source)))?.[0];
  if (named === 'bias') return named;
  if (findUnit('energy', unit)) return 'energy';
  return splitDiffusionUnit(unit) ? 'diffusion' : named;
}

function wrongKind(table: Table, what: string, action: string): InputError {
  return new InputError(`${table.source} ${what}.`, 'file', { action });
}

/** Refuses metadynamics' hills and OPES's kernels, which serve as nothing. */
export function refuseHills(table: Table): void {
  const names = table.columns.map(({ name }) => name);
  const headed = names.includes('height') && names.some((name) => name.startsWith('sigma_'));
  if (headed || (!names.some(Boolean) && /^HILLS\b|\.hills(\.traj)?(\.gz)?$/.test(table.source)))
    throw wrongKind(
      table,
      'lists the hills of a metadynamics bias, not a trajectory or a free energy',
      'Sum them into a free energy (plumed sum_hills), and give that as a profile',
    );
}

export function requireTrace(table: Table, column: Column): void {
  const settings = [...table.settings.keys()];
  if (settings.some((name) => name.startsWith('nbins_')))
    throw wrongKind(table, 'is a grid over a coordinate, not a trajectory', 'Give it as a profile');
  if (settings.includes('forward_events') && columnsBeside(table, column).length === 0)
    throw wrongKind(table, 'is a list of durations, not a trajectory', 'Fit it as durations');
}

/** PLUMED's biases are components named bias; Colvars' are the energies E_name and the applied forces fa_name. */
export function biasNote({ columns }: Table): string | undefined {
  const isColvars = columns[0].name === 'step';
  const biases = columns.filter(
    ({ name }) => /(^|[._ ])r?bias($|[._ ])/i.test(name) || (isColvars && /^(E|fa)_/.test(name)),
  );
  if (!biases.length) return undefined;
  const names = biases.slice(0, 3).map(({ name }) => name);
  return `This run was biased (${names.join(', ')}). If the bias acts between the walls, its durations and its profile are not the system's.`;
}

const MISTAKES: Record<Quantity, [what: string, action: string]> = {
  bias: [
    'a bias or its sampling, which is the free energy upside down at best',
    'Give the free energy itself, from plumed sum_hills or from reweighting',
  ],
  gradient: ['a gradient or a mean force', 'Integrate it, and give the free energy'],
  friction: ['a friction', 'Give D = kT/friction as the diffusion profile'],
  diffusion: ['a diffusion coefficient', 'Give it as the diffusion profile'],
  energy: ['an energy', 'Give it as the free-energy profile'],
  probability: ['a probability', 'Give it as the free-energy profile'],
  logProbability: ['the logarithm of a probability', 'Give P itself, or −ln P in kT, as the free-energy profile'],
};

/** Whether the rows fill a grid of x and one more coordinate. */
export function isSurface(table: Table, x: Column, value: Column): boolean {
  if ([...table.settings.keys()].filter((name) => name.startsWith('nbins_')).length > 1) return true;
  const rows = x.values.length;
  const xs = new Set(x.values).size;
  const others = columnsBeside(table, x).filter(({ numeric, values }) => numeric && values.length === rows);
  return (
    xs > 1 &&
    2 * xs <= rows &&
    others.length > 1 &&
    others.some((y) => {
      const ys = new Set(y.values).size;
      const points = new Set(Array.from(x.values, (at, row) => `${at} ${y.values[row]}`)).size;
      return ys > 1 && 2 * ys <= rows && points === rows && (y !== value || xs * ys === rows);
    })
  );
}

export function requireProfile(table: Table, x: Column, value: Column, wanted: 'energy' | 'diffusion'): void {
  if (isSurface(table, x, value))
    throw new InputError(`${table.source} is a table over two coordinates, and a profile has one.`, 'file', {
      action: 'Give it as a surface',
      setting: 'surface',
    });
  const clock = [x, value].find(({ name }) => /^(time|(time)?step)$/i.test(name));
  if (clock)
    throw wrongKind(
      table,
      `is a trajectory, not a profile: ${columnLabel(table, clock)} is its time`,
      'Give it as a trace',
    );
  const found = quantityOf(value, table.source) ?? wanted;
  if (found === wanted || (found === 'probability' && wanted === 'energy')) return;
  // A bare letter is too little to refuse a file on.
  if (!value.unit && /^[a-z](\(\w+\))?$/i.test(value.name)) return;
  const [what, action] = MISTAKES[found];
  throw wrongKind(
    table,
    `holds ${what} in ${columnLabel(table, value)}, not ${wanted === 'energy' ? 'a free energy' : 'a diffusion coefficient'}`,
    action,
  );
}

/** A curve whose area or sum is this near 1 may be a probability. */
const NORMALISED = 0.01;

function isNormalised(x: number[], values: number[]): boolean {
  let total = values[0];
  let area = 0;
  for (let i = 1; i < x.length; i++) {
    total += values[i];
    area += ((values[i] + values[i - 1]) / 2) * (x[i] - x[i - 1]);
  }
  return (
    x.length > 10 &&
    values.every((value) => value >= 0) &&
    [total, area].some((size) => Math.abs(size - 1) < NORMALISED)
  );
}

/** A note for values with no telling name, where the file's name, its title or the numbers hint at another quantity. */
export function doubtAboutProfile(
  hints: string[],
  x: number[],
  values: number[],
  wanted: 'energy' | 'diffusion',
): string | undefined {
  const taken = `but they are read as ${MISTAKES[wanted][0]}. If that is wrong, put a header over them that says what they are.`;
  for (const name of hints) {
    const hinted = quantityOf({ name });
    if (hinted === wanted && name.length > 1) return undefined;
    if (hinted && /bias|fric|prob|hist/i.test(name))
      return `"${name}" suggests that the values are ${MISTAKES[hinted][0]}, ${taken}`;
  }
  return wanted === 'energy' && isNormalised(x, values)
    ? `The values add up to 1, as a probability does, ${taken}`
    : undefined;
}

/** Whether a column numbers the rows. */
export function isCounter({ values }: Column): boolean {
  return values.subarray(0, SAMPLE_ROWS).every((value, row) => value === values[0] + row && Number.isInteger(value));
}
