/** The numbers behind a plot, as files: a sweep's points, and a run's durations. */
import { InputError } from '../../core/errors.ts';
import { inputOf } from '../../core/figures/index.ts';
import { unitSymbol } from '../../core/model/index.ts';
import { TABLE_FORMATS, type TableFormat } from '../export/formats.ts';
import { comment } from '../export/numbers.ts';
import { sweepCsv, sweepJson } from '../export/sweep-table.ts';
import { figureOf, inputsOf } from './figure-inputs.ts';
import { MADE_WITH } from './figures.ts';
import { durationLines } from './runs.ts';
import type { Workbench } from './workbench.ts';

function* afterHeading(heading: string, lines: Iterable<string>): Generator<string> {
  yield heading;
  yield* lines;
}

/** The file, in pieces of at most one batch. */
export function tablePieces(workbench: Workbench, id: number, format: TableFormat): Iterable<string> {
  const inputs = inputsOf(workbench.project, figureOf(workbench, workbench.project.items.get(id, 'run', 'sweep').id));
  const input = inputOf(inputs, id, 'run', 'sweep');
  const formats: readonly TableFormat[] = TABLE_FORMATS[input.kind];
  if (!formats.includes(format)) {
    throw new InputError(`A ${input.kind}’s table is written as ${formats.join(' or ')}, not as ${format}.`, 'format');
  }
  const provenance = [MADE_WITH, input.provenance];
  if (input.kind === 'sweep') return [(format === 'csv' ? sweepCsv : sweepJson)(input, provenance)];
  if (!input.data.summaries.length) throw new InputError('This run has no events yet.');
  if (format === 'txt') return durationLines(workbench, id);
  const correlated = input.data.summaries[0].chain ? ['Neighbours come from one chain, and are correlated.'] : [];
  const unit = unitSymbol(input.spec.timeUnit);
  const heading = [...[...provenance, ...correlated].map(comment), unit ? `duration (${unit})` : 'duration', ''];
  return afterHeading(heading.join('\n'), durationLines(workbench, id));
}

interface Reading {
  /** The item, the format and the number of the part that comes next. */
  next: string;
  pieces: Iterator<string>;
}

const PART_LENGTH = 2 ** 21;
const readings = new WeakMap<Workbench['project'], Reading>();

/** A long run is too large for one reply, so the page asks for its parts in turn, from 0. */
export function tablePart(
  workbench: Workbench,
  { id, format, part }: { id: number; format: TableFormat; part: number },
): { text: string; more: boolean } {
  const { project } = workbench;
  const earlier = readings.get(project);
  if (part > 0 && earlier?.next !== `${id} ${format} ${part}`) {
    throw new InputError('Another table was exported meanwhile.', undefined, { action: 'Export this one again' });
  }
  const pieces = part > 0 && earlier ? earlier.pieces : tablePieces(workbench, id, format)[Symbol.iterator]();
  readings.set(project, { next: `${id} ${format} ${part + 1}`, pieces });
  let text = '';
  while (text.length < PART_LENGTH) {
    const { done, value } = pieces.next();
    if (done) return { text, more: false };
    text += value;
  }
  return { text, more: true };
}
