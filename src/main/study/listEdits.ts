import { describeEdit, placeOfEdit } from '../../core/beats/editSummary.ts';
import type { EditPage, ListedEdit } from '../api/editPage.ts';
import type { Edit } from '../api/model.ts';
import type { Study } from './Study.ts';

export interface EditQuery {
  readonly recordingId: number;
  readonly offset: number;
  readonly limit: number;
}

type Head = Pick<Edit, 'id' | 'reversesId'>;

/** A page of the edits that an annotator may see in a recording, newest first. */
export function listEdits(study: Study, annotator: string, { recordingId, offset, limit }: EditQuery): EditPage {
  return study.db.read(() => {
    const heads = study.db.all<Head>(
      `SELECT id, reverses_id AS reversesId FROM edits
       WHERE recording_id = :recordingId AND (:only IS NULL OR (annotator = :only AND kind <> 'decision'))
       ORDER BY id DESC`,
      { recordingId, only: study.blindfold.hidesOthers ? annotator : null },
    );
    const reversedIds = new Set<number | null>();
    for (const { id, reversesId } of heads) if (!reversedIds.has(id)) reversedIds.add(reversesId);
    const edits = heads.slice(offset, offset + limit).map(({ id }): ListedEdit => {
      const edit = study.edits.get(id);
      return {
        id,
        beatSetId: edit.beatSetId,
        annotator: edit.annotator,
        at: edit.at,
        label: describeEdit(edit),
        place: placeOfEdit(edit),
        isReversed: reversedIds.has(id),
        mayRevert: study.edits.mayRevert(annotator, edit),
      };
    });
    return { total: heads.length, offset, edits };
  });
}
