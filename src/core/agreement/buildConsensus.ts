import { type Beat, type Beats, Flag } from '../beats/beats.ts';
import { isReviewed } from '../beats/reviewed.ts';
import { alignSets, type Ballot, SAME_PEAK_S } from './alignSets.ts';

/** An adjudicator has a digit key for each. */
export const MOST_SOURCES = 9;
/** An undecided beat stays in the consensus, unreviewed, and this makes it show as doubtful. */
const UNDECIDED_CONFIDENCE = 0.5;

export type DisagreementKind = 'presence' | 'position' | 'flag';

export interface Source {
  readonly id: number;
  readonly beats: Beats;
}

export interface Decision {
  /** Null if there is no beat. */
  readonly beat: Beat | null;
  /** The set that was followed. Null for the adjudicator's own answer. */
  readonly sourceSetId: number | null;
  readonly adjudicator: string;
  /** ISO 8601, UTC. */
  readonly at: string;
}

export interface Disagreement extends Ballot {
  /** It changes when a source's answer does, so that no decision outlives what it was about. */
  readonly key: string;
  readonly kinds: readonly DisagreementKind[];
  readonly decision: Decision | null;
}

export interface SourcedBeat extends Beat {
  readonly sourceSetId: number | null;
}

export interface Consensus {
  readonly beats: readonly SourcedBeat[];
  readonly disagreements: readonly Disagreement[];
}

/** What the sources agree on, and the decisions on the rest. `decisions` is by the key of a disagreement. */
export function buildConsensus(sources: readonly Source[], decisions: ReadonlyMap<string, Decision>): Consensus {
  const beats = new Map<number, SourcedBeat>();
  const disagreements: Disagreement[] = [];
  const decided: SourcedBeat[] = [];
  for (const ballot of alignSets(sources.map((source) => source.beats))) {
    const cast = ballot.votes.flatMap((beat, i) => (beat ? [{ ...beat, sourceSetId: sources[i].id }] : []));
    const kinds = kindsOf(cast, sources);
    if (kinds.length === 0) {
      const best =
        cast.find(({ flag }) => isReviewed(flag)) ?? cast.find(({ flag }) => flag === Flag.Accepted) ?? cast[0];
      beats.set(best.sample, best);
      continue;
    }
    const { sample, votes } = ballot;
    const key = votes
      .map((beat) => (beat ? `${beat.sample}${beat.flag === Flag.Unverifiable ? 'u' : ''}` : '-'))
      .join();
    const decision = decisions.get(key) ?? null;
    disagreements.push({ ...ballot, key, kinds, decision });
    if (decision?.beat) decided.push({ ...decision.beat, sourceSetId: decision.sourceSetId });
    if (decision || beats.has(sample)) continue;
    beats.set(sample, { sample, confidence: UNDECIDED_CONFIDENCE, flag: Flag.Unreviewed, sourceSetId: null });
  }
  for (const beat of decided) beats.set(beat.sample, beat);
  return { beats: [...beats.values()].sort((a, b) => a.sample - b.sample), disagreements };
}

/** A beat that is not reviewed has no flag to disagree with. */
function kindsOf(cast: readonly Beat[], sources: readonly Source[]): DisagreementKind[] {
  const samples = cast.map(({ sample }) => sample);
  const has = (wanted: Flag): boolean => cast.some(({ flag }) => flag === wanted);
  const kinds: DisagreementKind[] = [];
  if (cast.length < sources.length) kinds.push('presence');
  if ((Math.max(...samples) - Math.min(...samples)) / sources[0].beats.rate > SAME_PEAK_S) kinds.push('position');
  if (has(Flag.Verified) && has(Flag.Unverifiable)) kinds.push('flag');
  return kinds;
}
