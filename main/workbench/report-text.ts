/** An analysis's report as plain text. */
import type { Finding, Report, ReportFact, ReportSection, Trust } from '../../core/analyses/index.ts';
import type { Cure } from '../../core/errors.ts';
import { formatNumber } from '../../core/format.ts';
import type { Caveat } from '../../core/inference/index.ts';
import { table } from '../cli/print.ts';
import { flagOf } from './command.ts';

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

/** With the flag that does it, since the text is read beside the command line. */
function cureText(cure: Cure): string {
  return `${cure.action}${cure.setting && cure.value ? ` (${flagOf(cure.setting)} ${cure.value})` : ''}.`;
}

function trustText({ grade, meaning, quotable, reason, next }: Trust): string {
  const lines = [
    ['Grade', `${grade}. ${meaning}`],
    [quotable ? 'But' : 'Beware', reason],
    ['Next', next && cureText(next)],
  ];
  return lines.flatMap(([label, text]) => (text ? wrapped(`${label}: ${text}`, '  ') : [])).join('\n');
}

function caveatsText(caveats: Caveat[]): string {
  const lines = caveats.map(({ gravity, text, cure }) => [
    gravity === 'note' ? '-' : '!',
    text,
    cure && cureText(cure),
  ]);
  return lines.map((parts) => wrapped(parts.filter(Boolean).join(' '), '  ')).join('\n');
}

/** The answer comes first, with how far to trust it. `methods` is a paragraph with its references. */
export function reportText(report: Report, methods?: string): string {
  const { estimates, intervals, trust, verdict, pValue, warnings, sections } = report;
  const chance = pValue < SMALLEST_P ? `< ${formatNumber(SMALLEST_P)}` : `= ${formatNumber(pValue, 2)}`;
  const tested = ['Verdict', `${verdict} (p ${chance})`];
  const head = trust
    ? [
        `${table(factRows(estimates))}\n${intervals}`,
        trustText(trust),
        `${'─'.repeat(20)} Details`,
        `${tested[0]} of the strict test: ${tested[1]}`,
        caveatsText(trust.others),
      ]
    : [
        `${table([...factRows(estimates), tested])}\n${intervals}`,
        warnings.map((warning) => wrapped(`! ${warning}`, '  ')).join('\n'),
      ];
  const ending = methods && `Methods\n${methods}`;
  return [...head, ...sections.map(sectionText), ending].filter(Boolean).join('\n\n');
}
