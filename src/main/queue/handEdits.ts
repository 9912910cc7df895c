import { type HandEdits, RETRACK_LABEL } from '../../core/review/retrack.ts';
import type { EditState } from '../api/model.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';

interface Row {
  readonly id: number;
  readonly reversesId: number | null;
  readonly label: string;
  readonly before: string;
  readonly after: string;
}

/** Where a person put beats into a set and took beats out, by the edits that still stand. */
export function handEdits(db: StudyDatabase, beatSetId: number): HandEdits {
  const sql = 'SELECT id, reverses_id AS reversesId, label, before, after FROM edits WHERE beat_set_id = ? ORDER BY id';
  const originals = new Map<number, Row>();
  const standing = new Set<Row>();
  for (const row of db.all<Row>(sql, beatSetId)) {
    // An undo, a redo and a revert each switch the edit that they go back to.
    const original = (row.reversesId !== null && originals.get(row.reversesId)) || row;
    originals.set(row.id, original);
    if (!standing.delete(original)) standing.add(original);
  }
  const [placed, emptied] = [new Set<number>(), new Set<number>()];
  for (const row of [...standing].sort((a, b) => a.id - b.id)) {
    if (row.label.startsWith(RETRACK_LABEL)) continue;
    const [before, after] = [samplesOf(row.before), samplesOf(row.after)];
    for (const sample of before) {
      if (after.has(sample)) continue;
      placed.delete(sample);
      emptied.add(sample);
    }
    for (const sample of after) {
      if (before.has(sample)) continue;
      emptied.delete(sample);
      placed.add(sample);
    }
  }
  return { placed: [...placed], emptied: [...emptied] };
}

function samplesOf(json: string): Set<number> {
  return new Set((JSON.parse(json) as EditState).beats.map(({ sample }) => sample));
}
