import { type Beats, Flag } from '../../../core/beats/beats.ts';
import { isDoubtful, isReviewed } from '../../../core/beats/reviewed.ts';
import type { SegmentKind } from '../../../core/beats/segments.ts';
import { labelledStretches } from '../../../neural/data/labelledStretches.ts';
import {
  commonStretches,
  joinStretches,
  secondsIn,
  type Stretch,
  stretchesOutside,
  timesWithin,
} from '../../../neural/data/trainingRecord.ts';
import type { CountedBeatSet } from '../../study/BeatSets.ts';
import type { Study } from '../../study/Study.ts';
import type { StoredRecord } from './storedRecord.ts';
import type { TrainingFilters } from './trainingFilters.ts';

/** No fetal heart pauses for longer, so a longer interval between verified beats is a stretch that nobody marked. */
const LONGEST_PAUSE_S = 2;
/** A beat speaks for this much time on a side where it has no neighbour. */
const LONE_REACH_S = 0.2;
/** A shorter stretch holds too little for any window. */
const SHORTEST_S = 1;

export interface Teaching {
  readonly fetalS: readonly number[];
  readonly teaches: readonly Stretch[];
  /** How much is curated, whether or not it teaches. */
  readonly curatedS: number;
}

/** One set's say: where its beats can be trusted, and where no later set may overrule it. */
interface Layer {
  readonly timesS: readonly number[];
  readonly trusted: readonly Stretch[];
  readonly claimed: readonly Stretch[];
}

/** What a recording can teach. A consensus goes over the annotators, and they go over a reference. */
export function teachingBeats(study: Study, record: StoredRecord, filters: TrainingFilters): Teaching {
  const segments = study.recordings.segments(record.id);
  const marked = (kinds: readonly SegmentKind[], by?: string): Stretch[] =>
    joinStretches(
      segments
        .filter(({ kind, annotator }) => kinds.includes(kind) && (by === undefined || annotator === by))
        .map(({ start, end }) => ({ startS: start / record.rate, endS: end / record.rate })),
    );
  const curated = marked(['curated'], filters.annotator);
  if (curated.length === 0 && !filters.useReferences) return { fetalS: [], teaches: [], curatedS: 0 };

  const sets = study.beatSets.list(record.id).filter(({ heart }) => heart === 'fetal');
  const reference = sets.find(
    ({ origin, beatCount }) => filters.useReferences && origin === 'reference' && beatCount > 0,
  );
  const whole = { startS: 0, endS: record.length / record.rate };
  const graded = { usable: [whole], graded: marked(['quality-a', 'quality-b']), a: marked(['quality-a']) };
  // Where annotators grade a stretch differently, the worse grade holds.
  const tooPoor = marked(filters.quality === 'a' ? ['quality-b', 'quality-c'] : ['quality-c']);
  let open = stretchesOutside(commonStretches(reference ? [whole] : curated, graded[filters.quality]), tooPoor);

  const taught: { stretches: Stretch[]; timesS: readonly number[] }[] = [];
  for (const set of [...reviewedSets(sets, filters), ...(reference ? [reference] : [])]) {
    if (open.length === 0) break;
    const { timesS, trusted, claimed } = layerOf(set, study.beatSets.read(set.id).beats, whole.endS);
    taught.push({ stretches: commonStretches(open, trusted), timesS });
    open = stretchesOutside(open, claimed);
  }
  const teaches = joinStretches(taught.flatMap(({ stretches }) => stretches)).filter(
    ({ startS, endS }) => endS - startS >= SHORTEST_S,
  );
  const beatsS = taught.flatMap(({ stretches, timesS }) => timesWithin(timesS, stretches)).sort((a, b) => a - b);
  return { fetalS: timesWithin(beatsS, teaches), teaches, curatedS: secondsIn(curated) };
}

function reviewedSets(sets: readonly CountedBeatSet[], { annotator, consensus }: TrainingFilters): CountedBeatSet[] {
  const agreed = sets.filter(({ origin }) => origin === 'consensus').slice(-1);
  if (consensus) return agreed;
  const annotated = sets.filter(({ origin, reviewedCount }) => origin === 'annotator' && reviewedCount > 0);
  if (annotator !== undefined) return annotated.filter((set) => set.annotator === annotator);
  return [...agreed, ...annotated.sort((a, b) => b.reviewedCount - a.reviewedCount)];
}

function layerOf({ origin }: CountedBeatSet, beats: Beats, durationS: number): Layer {
  const { flags } = beats;
  const timesS = Array.from(beats.samples, (sample) => sample / beats.rate);
  const verified = around(timesS, (i) => flags[i] === Flag.Verified);
  if (origin !== 'reference') {
    // A disagreement that nobody has decided is a doubtful beat of the consensus.
    const claimed = around(timesS, (i) => isReviewed(flags[i]) || (origin === 'consensus' && isDoubtful(beats, i)));
    return { timesS, trusted: verified, claimed };
  }
  // A reference that says which of its beats were verified is taken at its word.
  const sound = verified.length > 0 ? verified : around(timesS, (i) => flags[i] === Flag.Unreviewed);
  return { timesS, trusted: commonStretches(sound, labelledStretches(timesS, durationS)), claimed: [] };
}

/** The time that lies nearer to a chosen beat than to any other. */
function around(timesS: readonly number[], isChosen: (index: number) => boolean): Stretch[] {
  const edgeS = (index: number, side: number): number => {
    const [timeS, neighbourS] = [timesS[index], timesS[index + side]];
    return Math.abs(neighbourS - timeS) <= LONGEST_PAUSE_S ? (timeS + neighbourS) / 2 : timeS + side * LONE_REACH_S;
  };
  return joinStretches(timesS.flatMap((_, i) => (isChosen(i) ? [{ startS: edgeS(i, -1), endS: edgeS(i, 1) }] : [])));
}
