import { sum } from '../../../core/signal/statistics.ts';
import { secondsIn } from '../../../neural/data/trainingRecord.ts';
import type { Study } from '../../study/Study.ts';
import { advice, shortfall } from './shortfall.ts';
import { storedRecords } from './storedRecord.ts';
import { teachingBeats } from './teachingBeats.ts';
import type { TrainingFilters } from './trainingFilters.ts';

export interface RecordingSummary {
  readonly id: number;
  readonly name: string;
  readonly subject: string;
  /** What teaches. */
  readonly seconds: number;
  readonly beats: number;
  readonly curatedS: number;
}

export interface TrainingSummary {
  readonly seconds: number;
  readonly beats: number;
  /** By their names. A run may find that two are the same signal. */
  readonly subjects: number;
  /** Those that teach, or are curated. */
  readonly recordings: readonly RecordingSummary[];
  /** How much more to curate before a run can start. */
  readonly shortfall: string | null;
  /** How much more would be wise. */
  readonly advice: string | null;
}

/** What a study can teach under these filters. It reads no signal. */
export function summariseTraining(study: Study, filters: TrainingFilters, { simulated = false } = {}): TrainingSummary {
  study.blindfold.refuse('Training');
  const recordings = study.db.read(() =>
    storedRecords(study).flatMap((record) => {
      const { fetalS, teaches, curatedS } = teachingBeats(study, record, filters);
      const [{ id, name, subject }, seconds] = [record, secondsIn(teaches)];
      return seconds + curatedS > 0 ? [{ id, name, subject, seconds, beats: fetalS.length, curatedS }] : [];
    }),
  );
  const teaching = recordings.filter(({ seconds }) => seconds > 0);
  const subjectsS = [...Map.groupBy(teaching, ({ subject }) => subject).values()].map((own) =>
    sum(own.map(({ seconds }) => seconds)),
  );
  const [seconds, lacking] = [sum(subjectsS), shortfall(subjectsS, simulated)];
  return {
    seconds,
    beats: sum(teaching.map(({ beats }) => beats)),
    subjects: subjectsS.length,
    recordings,
    shortfall: lacking,
    advice: lacking === null ? advice(seconds) : null,
  };
}
