import Papa from 'papaparse';
import { type Segment, SEGMENT_KINDS } from '../../beats/segments.ts';
import { InputError } from '../../InputError.ts';
import { csvRow, toSixDecimals, unguardedCell } from './csvRow.ts';

/** `start,end,start_s,end_s,kind,note`; the first two count samples, and `end` is past the segment. */
export function encodeSegmentTable(segments: readonly Segment[], rate: number): string {
  const rows = segments.map(({ start, end, kind, note }) => [
    start,
    end,
    toSixDecimals(start / rate),
    toSixDecimals(end / rate),
    kind,
    note,
  ]);
  return [['start', 'end', 'start_s', 'end_s', 'kind', 'note'], ...rows].map(csvRow).join('');
}

export function readSegmentTable(file: string, text: string): Segment[] {
  const [labels = [], ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: 'greedy' }).data;
  return rows.map((cells, index) => {
    const row: Partial<Record<string, string>> = Object.fromEntries(
      labels.map((label, c) => [label.trim().toLowerCase(), cells[c]]),
    );
    const [start, end] = [row.start, row.end].map((cell) => Number(cell?.trim() || NaN));
    const kind = SEGMENT_KINDS.find((known) => known === row.kind?.trim().toLowerCase());
    if (kind && Number.isInteger(start) && Number.isInteger(end) && start >= 0 && end > start) {
      return { start, end, kind, note: unguardedCell(row.note ?? '') };
    }
    throw new InputError(
      `Segment ${index + 1} of ${file} needs a start and a later end in samples, and a kind (${SEGMENT_KINDS.join(', ')}). Mend its row.`,
    );
  });
}
