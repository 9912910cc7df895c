import { setImmediate as nextTurn } from 'node:timers/promises';
import { agreementOf } from '../../core/agreement/agreementOf.ts';
import { addTallies, type AgreementTally, tallyAgreement } from '../../core/agreement/tallyAgreement.ts';
import type { Heart } from '../../core/beats/beats.ts';
import type { AdjudicationProgress, PairAgreement, RecordingAgreement, StudyAgreement } from '../api/teamModel.ts';
import type { BeatSet } from '../study/BeatSets.ts';
import type { Study } from '../study/Study.ts';
import { Adjudication } from './Adjudication.ts';

interface PairTally {
  readonly annotators: readonly [string, string];
  readonly tally: AgreementTally;
}

interface Measured {
  /** Changes whenever anything that was measured does. */
  readonly version: string;
  readonly pairs: readonly PairTally[];
  readonly adjudications: readonly AdjudicationProgress[];
}

/** The screen asks again after every edit, and reading a whole study's beats takes seconds. */
const remembered = new WeakMap<Study, Map<string, Measured>>();

export async function studyAgreement(study: Study, heart: Heart): Promise<StudyAgreement> {
  study.blindfold.refuse('Agreement');
  const byPeople = study.beatSets
    .list()
    .filter((set) => set.heart === heart && (set.origin === 'annotator' || set.origin === 'consensus'));
  const setsOf = Map.groupBy(byPeople, ({ recordingId }) => recordingId);
  const recordings: RecordingAgreement[] = [];
  const everyPair: PairTally[] = [];
  for (const { id, name, state } of study.recordings.list()) {
    const sets = setsOf.get(id) ?? [];
    if (sets.length < 2 && sets[0]?.origin !== 'consensus') continue;
    const { pairs, adjudications } = measure(study, sets);
    recordings.push({ recordingId: id, name, state, pairs: pairs.map(figuresOf), adjudications });
    everyPair.push(...pairs);
    // A large study must not keep another window's edit waiting.
    await nextTurn();
  }
  const pooled = [...Map.groupBy(everyPair, ({ annotators }) => annotators.join('\n'))]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([, pairs]) => ({
      ...figuresOf({ ...pairs[0], tally: pairs.map(({ tally }) => tally).reduce(addTallies) }),
      recordingCount: pairs.length,
    }));
  return { study: pooled, recordings };
}

function figuresOf({ annotators, tally }: PairTally): PairAgreement {
  return { annotators, ...agreementOf(tally) };
}

/** `sets` are of one heart in one recording. */
function measure(study: Study, sets: readonly BeatSet[]): Measured {
  const known = remembered.get(study) ?? new Map<string, Measured>();
  remembered.set(study, known);
  const key = `${sets[0].recordingId} ${sets[0].heart}`;
  const decisionsSql = 'SELECT count(*) AS decisions FROM decisions WHERE consensus_id = ?';
  const version = JSON.stringify(
    sets.map(({ id }) => [id, study.beatSets.revision(id), study.db.get(decisionsSql, id)]),
  );
  const last = known.get(key);
  if (last?.version === version) return last;

  const annotated = sets
    .flatMap(({ id, annotator }) => (annotator === null ? [] : [{ annotator, ...study.beatSets.read(id) }]))
    .sort((a, b) => a.annotator.localeCompare(b.annotator, 'en'));
  const pairs = annotated.flatMap((first, i) =>
    annotated.slice(i + 1).map((second): PairTally => ({
      annotators: [first.annotator, second.annotator],
      tally: tallyAgreement(first.beats, second.beats),
    })),
  );
  const adjudications = sets
    .filter(({ origin }) => origin === 'consensus')
    .map(({ id }) => new Adjudication(study, id).progress());
  known.set(key, { version, pairs, adjudications });
  return { version, pairs, adjudications };
}
