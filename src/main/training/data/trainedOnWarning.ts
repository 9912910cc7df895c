import { extractionInput } from '../../../core/extraction/extractionInput.ts';
import type { Recording } from '../../../core/recording/recording.ts';
import { fingerprintOf } from '../../../neural/data/fingerprint.ts';
import { TrainedRecordings } from '../../../neural/data/TrainedRecordings.ts';
import type { Card } from '../../../neural/models/card.ts';
import { subjectOf } from './publicSubjects.ts';
import { isTrainable } from './storedRecord.ts';

const SO = 'so its scores here are likely better than on a new subject.';

/** What to tell whoever scores a model on a recording that it, or a model that it started from, learnt from. */
export function trainedOnWarning(card: Card, recording: Recording, subject?: string): string | undefined {
  const { trainedOn } = card.data;
  if (trainedOn.length === 0) return undefined;
  const { name } = recording;
  const trained = new TrainedRecordings(trainedOn);
  const same = isTrainable(recording) && trained.withSignal(fingerprintOf(extractionInput(recording).abdominal));
  const start = `This ${card.network} model was trained on`;
  if (same)
    return `${start} ${same.name === name ? name : `${same.name}, which holds the same signal as ${name}`}, ${SO}`;
  const kin = trained.withSubject({ name, subject: subjectOf(recording, subject) });
  return kin && `${start} ${kin.name}, which is of the same subject as ${name}, ${SO}`;
}
