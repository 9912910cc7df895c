import { sum } from '../../core/signal/statistics.ts';
import type { AnnotatorSummary } from '../api/teamModel.ts';
import type { Study } from '../study/Study.ts';

/** Everyone with work or an assignment in the study, by name. Blind mode leaves only its wearer. */
export function listAnnotators(study: Study): AnnotatorSummary[] {
  const sql = `SELECT DISTINCT annotator, recording_id AS recordingId FROM edits
               WHERE beat_set_id IS NULL AND recording_id IN (SELECT id FROM recordings WHERE removed_at IS NULL)`;
  const segmentWork = study.db.all<{ annotator: string; recordingId: number }>(sql);
  const work = Map.groupBy(
    [...study.beatSets.list(), ...segmentWork.map((row) => ({ ...row, reviewedCount: 0 }))],
    ({ annotator }) => annotator,
  );
  const assigned = Map.groupBy(study.recordings.list(), ({ assignee }) => assignee);
  const { hidesOthers, wearer } = study.blindfold;
  return [...new Set([...work.keys(), ...assigned.keys()])]
    .filter((name) => name !== null)
    .filter((name) => !hidesOthers || name === wearer)
    .sort((a, b) => a.localeCompare(b, 'en'))
    .map((name) => {
      const [pieces, recordings] = [work.get(name) ?? [], assigned.get(name) ?? []];
      return {
        name,
        recordingCount: new Set(pieces.map(({ recordingId }) => recordingId)).size,
        reviewedBeatCount: sum(pieces.map(({ reviewedCount }) => reviewedCount)),
        assignedCount: recordings.length,
        doneCount: recordings.filter(({ state }) => state === 'done').length,
      };
    });
}
