/** What a file says about its columns: header rows, and the comments of PLUMED, GROMACS, Colvars and WHAM. */
import { isUnit, unitSymbolIn } from '../stated-unit.ts';
import type { Heading } from '../table.ts';
import { isNumberLike, parseNumber, splitCells, type Dialect } from './cells.ts';

/** Splits "U (kJ/mol)", "x [nm]", "t / ps" or "G_kcal/mol" into a name and a unit. */
function parseHeading(text: string): Heading {
  const clean = text.replace(/[（）［］]/g, (bracket) => bracket.normalize('NFKC')).trim();
  const bracketed = /^(.*?)\s*[([]([^()[\]]+)[)\]]$/.exec(clean);
  if (bracketed && (isUnit(bracketed[2]) || /\s[([]/.test(clean)))
    return { name: bracketed[1], unit: unitSymbolIn(bracketed[2]) };
  for (const { index } of clean.matchAll(/\s+in\s+|\s*[/_,]\s*|\s+/g)) {
    const unit = clean
      .slice(index)
      .replace(/^(\s+in\s+|\s*[/_,]?\s*)/, '')
      .replace(/_(per_)?(?=mol)/, '/');
    // After an underscore or a space, one letter is a label, as in x_A.
    const long = unit.length > 1 || unit === 's' || clean.slice(index).includes('/');
    if (index > 0 && long && isUnit(unit)) return { name: clean.slice(0, index), unit: unitSymbolIn(unit) };
  }
  return { name: clean };
}

/** A header line as one heading a column, or undefined if it has another number of them. */
export function headingsOf(line: string, { separator }: Dialect, width: number): Heading[] | undefined {
  const attempts = [
    splitCells(line, separator),
    line.trim().split(/\s{2,}|\t/),
    line.trim().split(/\s+(?![([])/),
    line.split(',').map((cell) => cell.trim()),
  ];
  // A header may name columns that are empty.
  if (separator !== ' ' && attempts[0].length > width && attempts[0].slice(1).every(Boolean))
    return attempts[0].map(parseHeading);
  const fitting = attempts.find((cells) => cells.length === width) ?? (width === 1 ? [line] : undefined);
  const partial = separator !== ' ' && attempts[0].length > 1 ? attempts[0] : undefined;
  return (fitting ?? partial)?.map(parseHeading);
}

/** A row of units under a row of names. */
export function unitsRow(line: string, { separator }: Dialect): string[] | undefined {
  const cells = splitCells(line, separator);
  const units = cells.map((cell) => unitSymbolIn(cell.replace(/^[([](.*)[)\]]$/, '$1').replace(/^-$/, '')));
  const known = units.filter((unit, i) => isUnit(unit) || unit !== cells[i]).length;
  return known > 0 && known >= cells.filter(Boolean).length / 2 ? units : undefined;
}

/** Collects what the comment lines declare. */
export class Declarations {
  readonly settings = new Map<string, string>();
  /** The latest comment that is not a declaration. It may be a header. */
  remarks: string[] = [];
  readonly #labels = new Map<string, Heading>();
  readonly #gridPeriods: (number | undefined)[] = [];

  /** Takes one comment line, and gives the column names if it lists them. */
  read(line: string): string[] | undefined {
    const words = line.trim().split(/\s+/);
    if (words[0] === '#!' && words[1] === 'FIELDS') return words.slice(2);
    if (words[0] === '#' && words[1] === 'step' && words.length > 2) return words.slice(1);
    const label = /^@\s*(xaxis|yaxis|s\d+)\s+(?:label|legend)\s+"(.*)"/.exec(line.trim());
    if (words[0] === '#!' && words[1] === 'SET') this.settings.set(words[2], words[3]);
    else if (label) this.#labels.set(label[1], parseHeading(label[2].replace(/\\f\{[^}]*\}|\\[a-zA-Z]/g, '')));
    else if (words[0] === '#' && words.length === 5 && words.slice(1).every(isNumberLike)) {
      // One line for each variable of a Colvars grid: lower edge, bin width, bins, periodic.
      this.#gridPeriods.push(words[4] === '1' ? Number(words[2]) * Number(words[3]) : undefined);
    } else if (!line.startsWith('@') && /\p{L}/u.test(line))
      this.remarks = [...this.remarks.slice(-1), line.replace(/^\s*[#%!/]+/, '')];
    return undefined;
  }

  /** The headings that an .xvg file's labels give. */
  axisHeadings(width: number): Heading[] | undefined {
    if (!this.#labels.size) return undefined;
    const y = this.#labels.get('yaxis') ?? { name: '' };
    const series = (i: number): Heading => ({ ...y, ...this.#labels.get(`s${i - 1}`) });
    return Array.from({ length: width }, (_, i) =>
      i === 0 ? (this.#labels.get('xaxis') ?? { name: 'x axis' }) : series(i),
    );
  }

  #bound(setting: string): number {
    const text = this.settings.get(setting) ?? '';
    const multiple = /^([+-]?)([\d.]*)\*?pi$/.exec(text);
    return multiple ? Number(multiple[1] + (multiple[2] || '1')) * Math.PI : parseNumber(text, '.');
  }

  period(name: string, index: number): number | undefined {
    const low = this.#bound(`min_${name}`);
    const high = this.#bound(`max_${name}`);
    // A PLUMED grid gives its range whether or not it wraps; a trajectory gives one only if it does.
    const wraps = this.settings.get(`periodic_${name}`) ?? (this.settings.has(`nbins_${name}`) ? 'false' : 'true');
    if (high > low && wraps === 'true') return high - low;
    return this.#gridPeriods[index];
  }
}
