/** The reader of text tables. It streams: only the first lines and the wanted columns are held. */
import type { ReadOptions, Table } from '../table.ts';
import { quoted } from './cells.ts';
import { LammpsBlocks } from './lammps-blocks.ts';
import { decodeText, joined, LINE_FEED, lineBlocks, lineEnd, nextLine, RETURN, type Chunks } from './lines.ts';
import { Records } from './records.ts';
import { TableLines } from './table-lines.ts';
import { isUnfinished } from './unfinished.ts';

/** The end of the file, by which an unfinished last line is judged. */
const TAIL_BYTES = 1 << 14;
/** A job that was killed in mid-line and then continued leaves its next header on that line. */
const GLUED_HEADER = /^(\s*[-+.\d][^#]*?)(#! FIELDS .*|# step .*)$/;

export async function readTable(chunks: Chunks, options: ReadOptions): Promise<Table> {
  const { source, previewRows = Infinity } = options;
  const lines = new TableLines(options);
  const blocks = new LammpsBlocks((text, number) => lines.add(text, number), lines.notes);
  const records = new Records((text, number) => {
    const glued = text.includes('#') ? GLUED_HEADER.exec(text) : null;
    if (glued) lines.notes.push(`Dropped the unfinished line ${number}: ${quoted(glued[1])}.`);
    blocks.add(glued?.[2] ?? text, number);
  });

  let tail: Uint8Array = new Uint8Array();
  for await (const bytes of lineBlocks(chunks, source)) {
    const scan = { bytes, position: 0 };
    const ended = bytes.at(-1) === LINE_FEED || bytes.at(-1) === RETURN;
    while (scan.position < bytes.length && lines.rows < previewRows) {
      const scanned = ended && !records.isOpen && !blocks.found ? lines.scan(scan, records.lines) : 0;
      records.skip(scanned);
      if (scanned) continue;
      const end = lineEnd(bytes, scan.position);
      const text = decodeText(bytes.subarray(scan.position, end), source);
      scan.position = nextLine(bytes, end);
      const above = ended ? [] : decodeText(tail, source).split(/[\r\n]+/);
      if (ended || !(blocks.found || isUnfinished(text, above.slice(1, -1)))) records.add(text);
      else
        lines.notes.push(
          `Dropped the last line, ${quoted(text)}, which is unfinished: the file may still be being written.`,
        );
    }
    if (lines.rows >= previewRows) break;
    tail = joined(tail, bytes.subarray(-TAIL_BYTES)).subarray(-TAIL_BYTES);
  }
  records.flush();
  if (lines.rows < previewRows) blocks.flush();
  return lines.finish();
}
