import { basename } from 'node:path';
import { sum } from '../../core/signal/statistics.ts';
import type { MergeOutcome, MergeReport } from '../api/teamModel.ts';
import type { StoredRecording } from '../study/Recordings.ts';
import type { Study } from '../study/Study.ts';
import { AnnotatorWork } from './AnnotatorWork.ts';
import { damagedFile, decodeSetsFile, type RecordingWork } from './setsFile.ts';

type Result = Omit<MergeReport['recordings'][number], 'name'>;
type Comparison = Exclude<MergeOutcome, 'unmatched'>;

const MESSAGES: Readonly<Record<Exclude<Comparison, 'conflict'>, string>> = {
  added: 'The sets and segments are new to this study.',
  updated: 'The file is newer. Its changes are in the history, where they can be undone.',
  unchanged: 'The study has this already.',
  older: 'The study has a later version, which was kept.',
};

/** Takes a file of an annotator's sets into the study: all of it that matches a recording, or on an error nothing. */
export function mergeSets(study: Study, bytes: Uint8Array, fileName: string): MergeReport {
  study.blindfold.refuse('Merging');
  const { annotator, recordings } = decodeSetsFile(bytes, fileName);
  return study.db.write(() => ({
    annotator,
    recordings: recordings.map((work) => {
      const found = study.recordings.findBySignal(work.signalHash);
      if (!found || found.removedAt) {
        const cause = found ? 'It was removed from the study' : 'No recording in the study has its signal';
        return { name: work.name, outcome: 'unmatched', message: `${cause}. Import it, then merge the file again.` };
      }
      const recording = study.recordings.get(found.id);
      if (!fitsWithin(work, recording)) throw damagedFile(fileName, `it has marks past the end of ${recording.name}`);
      return {
        name: recording.name,
        ...mergeRecording(study, recording, annotator, work, fileName),
      };
    }),
  }));
}

function fitsWithin({ sets, segments }: RecordingWork, { length }: StoredRecording): boolean {
  return sets.every(({ steps }) => sum(steps) < length) && segments.every(({ end }) => end <= length);
}

/** Work that conflicts with the study's goes under a second name, where later files from the same machine find it. */
function mergeRecording(
  study: Study,
  recording: StoredRecording,
  annotator: string,
  work: RecordingWork,
  fileName: string,
): Result {
  for (let version = 1; ; version++) {
    const name = version === 1 ? annotator : `${annotator} (version ${version})`;
    const local = new AnnotatorWork(study, recording, name);
    const outcome = compare(local, work);
    if (outcome === 'conflict') continue;
    if (outcome !== 'older') {
      local.become(work, `Merge ${basename(fileName)}`);
      // Such as two qualities for one stretch, which the log would trim without a word.
      if (!local.equals(work)) throw damagedFile(fileName, `its marks in ${recording.name} contradict each other`);
    }
    if (version === 1) return { outcome, message: MESSAGES[outcome] };
    if (outcome === 'unchanged' || outcome === 'older') {
      return { outcome, message: `${MESSAGES[outcome]} It is under the name ${name}.` };
    }
    return {
      outcome: 'conflict',
      message: `The work of ${annotator} has changed both here and in the file. The study's is as it was, and the file's is kept under the name ${name}. Adjudicate the two to join them.`,
    };
  }
}

function compare(local: AnnotatorWork, work: RecordingWork): Comparison {
  const [here, there] = [new Set(local.history()), new Set(work.history)];
  if (here.size === 0) return 'added';
  if (local.equals(work)) return 'unchanged';
  const [isAhead, isBehind] = [
    [...here].some((stamp) => !there.has(stamp)),
    [...there].some((stamp) => !here.has(stamp)),
  ];
  if (isAhead === isBehind) return 'conflict';
  return isAhead ? 'older' : 'updated';
}
