import { wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import { freeName } from '../study/freeName.ts';
import type { Study } from '../study/Study.ts';

export interface PlannedRecord {
  readonly recordingId: number;
  readonly name: string;
  readonly record: string;
}

/** Gives each of the study's recordings a WFDB record name of its own, also where a file system ignores case. */
export function planDataset(study: Study): PlannedRecord[] {
  const recordings = study.recordings.list();
  // A name that is fit as it is must not be lost to one that was made fit.
  const taken = new Set(recordings.map(({ name }) => name.toLowerCase()));
  return recordings.map(({ id, name }) => {
    const record =
      wfdbName(name) === name ? name : freeName(wfdbName(name), (candidate) => taken.has(candidate.toLowerCase()));
    taken.add(record.toLowerCase());
    return { recordingId: id, name, record };
  });
}
