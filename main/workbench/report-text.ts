/** An analysis's report as plain text. */
import type { Finding, Report, ReportFact, ReportSection } from '../../core/analyses/index.ts';
import { formatNumber } from '../../core/format.ts';
import { table } from '../cli/print.ts';

const WIDTH = 100;
const LINE = new RegExp(`(.{1,${WIDTH}})(?: +|$)`, 'g');
const SMALLEST_P = 1e-12;

/** Lines after the first are indented by `indent`. */
function wrapped(text: string, indent = ''): string {
  return text.replace(LINE, `$1\n${indent}`).trimEnd();
}

function factRows(facts: ReportFact[]): string[][] {
  return facts.map(([label, value]) => [label, value]);
}

function findingText({ name, passes, summary }: Finding): string {
  const outcome = passes === null ? 'cannot tell' : passes ? 'passes' : 'fails';
  return wrapped(`- ${name}: ${outcome}. ${summary}`, '  ');
}

function sectionText({ title, facts, table: grid, text, findings = [] }: ReportSection): string {
  const rows = grid?.rows.map((row, index) => [...row, index === grid.marked ? '← chosen' : '']) ?? [];
  const parts = [
    title,
    facts && table(factRows(facts)),
    grid && table([[...grid.head, ''], ...rows]),
    text && wrapped(text),
    ...findings.map(findingText),
  ];
  return parts.filter(Boolean).join('\n');
}

export function reportText({ estimates, intervals, verdict, pValue, warnings, sections }: Report): string {
  const chance = pValue < SMALLEST_P ? `< ${formatNumber(SMALLEST_P)}` : `= ${formatNumber(pValue, 2)}`;
  const parts = [
    `${table([...factRows(estimates), ['Verdict', `${verdict} (p ${chance})`]])}\n${intervals}`,
    warnings.map((warning) => wrapped(`! ${warning}`, '  ')).join('\n'),
    ...sections.map(sectionText),
  ];
  return parts.filter(Boolean).join('\n\n');
}
