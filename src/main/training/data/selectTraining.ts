import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../core/InputError.ts';
import { durationS } from '../../../core/recording/recording.ts';
import { sum } from '../../../core/signal/statistics.ts';
import { type Fingerprint, fingerprintOf } from '../../../neural/data/fingerprint.ts';
import { TrainedRecordings } from '../../../neural/data/TrainedRecordings.ts';
import { secondsIn } from '../../../neural/data/trainingRecord.ts';
import type { Card } from '../../../neural/models/card.ts';
import { isPublicSetId, type PublicSetId } from '../../download/publicSets.ts';
import type { Study } from '../../study/Study.ts';
import { chooseHeldOut } from './chooseHeldOut.ts';
import type { PreparationWatcher } from './dataSource.ts';
import { groupSubjects } from './groupSubjects.ts';
import { shortfall } from './shortfall.ts';
import { openSignals, type StoredRecord, storedRecords } from './storedRecord.ts';
import { type Teaching, teachingBeats } from './teachingBeats.ts';
import { thinOut } from './thinOut.ts';
import type { TrainingFilters } from './trainingFilters.ts';

/** A minute of a channel takes half a megabyte while a run lasts. These are 3 hours, and 30 minutes, of four channels. */
const MOST_CHANNEL_MINUTES = { training: 720, validation: 120 };
/** A recording that teaches nothing is read only because it may join two that do, and so much of those at most. */
const MOST_BYSTANDER_S = 10 * 3600;
const MOST_COPIES_NAMED = 20;

export interface SelectedRecording extends StoredRecord, Teaching {
  readonly side: 'training' | 'validation';
}

/** What a run takes from a study, as plain data. Later edits change nothing in it. */
export interface StudySelection {
  readonly filters: TrainingFilters;
  readonly recordings: readonly SelectedRecording[];
  readonly publicSets: readonly PublicSetId[];
  /** What the user should know of the split. */
  readonly notes: readonly string[];
}

export interface SelectionOptions extends PreparationWatcher {
  /** The card of the model to start from. What it has learnt from is never held out. */
  readonly from?: Card;
  /** Whether the user asked for simulated subjects as well. */
  readonly simulated?: boolean;
}

type Taught = StoredRecord & Teaching;
type Scanned = Taught & { readonly fingerprint: Fingerprint };

/** Finds what teaches, and splits it by subject. Too little is an InputError that says how much more to curate. */
export async function selectTraining(
  study: Study,
  filters: TrainingFilters,
  options: SelectionOptions = {},
): Promise<StudySelection> {
  study.blindfold.refuse('Training');
  const all = study.db.read(() =>
    storedRecords(study).map((record) => ({ ...record, ...teachingBeats(study, record, filters) })),
  );
  const requireEnough = (groups: readonly (readonly Taught[])[], reasons: readonly string[]): void => {
    const lacking = shortfall(groups.map(taughtS).filter(Boolean), options.simulated ?? false);
    if (lacking) throw new InputError([`${study.folder} has too little to train on.`, ...reasons, lacking].join(' '));
  };
  requireEnough([...Map.groupBy(all, ({ subject }) => subject).values()], referenceHint(study, filters));

  const { groups, copies } = groupSubjects(await scan(study, all, options));
  const notes = copies
    .slice(0, MOST_COPIES_NAMED)
    .map(([a, b]) => `${a.name} and ${b.name} hold the same signal, so they count as one subject.`);
  if (copies.length > MOST_COPIES_NAMED) notes.push(`So do ${copies.length - MOST_COPIES_NAMED} more pairs.`);
  requireEnough(groups, notes);

  const trained = new TrainedRecordings(options.from?.data.trainedOn ?? []);
  const subjects = groups
    .map((members) => ({
      records: members.map(({ fingerprint, ...record }) => record),
      seconds: taughtS(members),
      key: study.recordings.signalHash(Math.min(...members.map(({ id }) => id))),
      isKnown: members.some((member) => trained.withSubject(member) ?? trained.withSignal(member.fingerprint)),
    }))
    .filter(({ seconds }) => seconds > 0);
  const held = chooseHeldOut(subjects);
  if (held.length === 0) {
    const reason = subjects.every(({ isKnown }) => isKnown)
      ? 'The starting model has learnt from every subject here'
      : 'No subject can be spared';
    notes.push(
      `${reason}, so none is held out. Curate a new subject to see whether the model has improved on real data.`,
    );
  }
  const recordings = (['training', 'validation'] as const).flatMap((side) => {
    const own = subjects
      .filter((subject) => held.includes(subject) === (side === 'validation'))
      .map(({ records }) => records);
    const kept = thinOut(own, MOST_CHANNEL_MINUTES[side]);
    const [keptMin, allMin] = [kept, own.flat()].map((records) => Math.round(taughtS(records) / 60));
    if (keptMin < allMin)
      notes.push(`To bound memory, ${side} uses ${keptMin} of ${allMin} minutes, spread over the subjects.`);
    return kept.map((record) => ({ ...record, side }));
  });
  return { filters, recordings, publicSets: publicSetsOf(study, recordings), notes };
}

function taughtS(records: readonly Taught[]): number {
  return sum(records.map(({ teaches }) => secondsIn(teaches)));
}

function referenceHint(study: Study, { useReferences }: TrainingFilters): string[] {
  const hasUnused =
    !useReferences && study.beatSets.list().some(({ origin, heart }) => origin === 'reference' && heart === 'fetal');
  return hasUnused ? ['Its imported reference beats teach only if you say so (--use-references).'] : [];
}

/** Whole recordings are read, since two copies may be curated in different places. */
async function scan(
  study: Study,
  all: readonly Taught[],
  { signal, onProgress }: PreparationWatcher,
): Promise<Scanned[]> {
  const bystanders = all.filter(({ teaches }) => teaches.length === 0).sort((a, b) => durationS(a) - durationS(b));
  let spareS = MOST_BYSTANDER_S;
  const skipped = new Set(bystanders.filter((record) => (spareS -= durationS(record)) < 0));
  const totalS = sum(all.filter((record) => !skipped.has(record)).map(durationS));
  const scanned: Scanned[] = [];
  let doneS = 0;
  for (const record of all) {
    const isRead = !skipped.has(record);
    scanned.push({
      ...record,
      fingerprint: isRead ? fingerprintOf(openSignals(study.signals, record).abdominal) : new Uint16Array(),
    });
    if (isRead) doneS += durationS(record);
    await setImmediate();
    signal?.throwIfAborted();
    onProgress?.(doneS / totalS);
  }
  return scanned;
}

function publicSetsOf(study: Study, records: readonly StoredRecord[]): PublicSetId[] {
  const sql = 'SELECT public_set AS publicSet FROM recordings WHERE id = ?';
  const ids = records.map(({ id }) => study.db.get<{ publicSet: string | null }>(sql, id)?.publicSet);
  return [...new Set(ids)].filter(isPublicSetId);
}
