import { InputError } from '../../core/InputError.ts';
import type { Study } from '../study/Study.ts';
import { AnnotatorWork } from './AnnotatorWork.ts';
import { encodeSetsFile } from './setsFile.ts';

/** A file of an annotator's sets and segments in these recordings. It holds no signal. */
export function packSets(
  study: Study,
  annotator: string,
  among = study.recordings.list(),
): { bytes: Uint8Array; recordingCount: number } {
  if (annotator !== study.blindfold.wearer) study.blindfold.refuse("Saving another annotator's sets");
  const recordings = study.db.read(() =>
    among
      .map((recording) => new AnnotatorWork(study, recording, annotator).pack())
      .filter(({ history }) => history.length > 0),
  );
  if (recordings.length === 0) {
    throw new InputError(
      `${annotator} has no beat set or segment to save. Check the name, or review a recording first.`,
    );
  }
  return { bytes: encodeSetsFile({ annotator, recordings }), recordingCount: recordings.length };
}
