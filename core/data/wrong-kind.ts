/** Files that look like a trace, a profile or durations, would give plausible numbers as one, and are something else. */
import { InputError } from '../errors.ts';
import { findUnit, splitDiffusionUnit } from '../model/units.ts';
import { columnLabel, columnsBeside, POSITION, SAMPLE_ROWS, type Column, type Table } from './table.ts';

export type Quantity = 'energy' | 'diffusion' | 'probability' | 'logProbability' | 'bias' | 'friction' | 'gradient';

/** The first that matches a column's name counts. */
const NAMES: [Quantity, RegExp][] = [
  ['bias', /(?<!un|de)bias(?!ed)|^v_?meta/i],
  ['energy', /potential.of.mean|^[-−].*(ln|log)/i],
  ['gradient', /^der_|gradient|^grad|mean.?force|^d[ugfa]\/d/i],
  ['energy', /free|energy|pmf|fes/i],
  ['friction', /fric|^(gamma|zeta|γ|ζ)(\(\w+\))?$|^drag/i],
  ['diffusion', /diff|^d(\(\w+\))?$/i],
  ['logProbability', /^(ln|log)[\s_(]*(p|rho)/i],
  [
    'probability',
    /prob|hist|^n?counts?\b|^n?counts?_|dens|^(p|pdf|rho|ρ)(_?eq)?(\(\w+\))?$|^freq(uency)?$|popul|occup/i,
  ],
  ['energy', /^(delta ?|Δ|d)?[ugfwa](\(\w+\))?$/i],
];
/** Colvars names its grids by their ending alone. */
const ENDINGS: [Quantity, RegExp][] = [
  ['gradient', /\.(czar\.|z)?grad(\.gz)?$/],
  ['bias', /\.z?count(\.gz)?$/],
];

/** What a column of a profile holds, if its unit, its name or its file's name tells. */
export function quantityOf({ name, unit = '' }: Column, source = ''): Quantity | undefined {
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

/** Whether a column numbers the rows. */
export function isCounter({ values }: Column): boolean {
  return values.subarray(0, SAMPLE_ROWS).every((value, row) => value === values[0] + row && Number.isInteger(value));
}

const FEWEST_BINS = 5;

/** Whether values rise as bins do, evenly or by a constant factor. */
function areBins({ values }: Column): boolean {
  const start = [...values.subarray(0, SAMPLE_ROWS)];
  const isEven = (scale: number[]): boolean => {
    const step = (scale[scale.length - 1] - scale[0]) / (scale.length - 1);
    return step > 0 && scale.every((value, i) => Math.abs(value - scale[0] - i * step) < 0.15 * step);
  };
  return start.length >= FEWEST_BINS && (isEven(start) || isEven(start.map(Math.log)));
}

/** `column` is the one that would be taken as durations, if there is one. */
export function refuseHistogram(table: Table, column: Column | undefined): void {
  const columns = (column ? [column, ...columnsBeside(table, column)] : table.columns).filter(({ numeric }) => numeric);
  if (columns.length < 2) return;
  const isCount = (candidate: Column): boolean =>
    (quantityOf(candidate) === 'probability' || /^(n|number|events|weight|cdf|survival)$/i.test(candidate.name)) &&
    !isCounter(candidate);
  const bins = columns.filter(
    (candidate) => areBins(candidate) && !isCounter(candidate) && !POSITION.test(candidate.name),
  );
  const rises = column?.values.subarray(1, SAMPLE_ROWS).every((value, row) => value > column.values[row]);
  const counts = columns.filter(isCount);
  const binned = column
    ? bins.includes(column) && columns.some((other) => other !== column && !isCounter(other))
    : bins.length > 0;
  const tallied = column && counts.length > 0 && (rises || counts.includes(column));
  if (binned || tallied)
    throw wrongKind(
      table,
      'looks like a histogram or a curve: it has values over rising bins, not one duration a row',
      'Give the durations themselves',
    );
}
