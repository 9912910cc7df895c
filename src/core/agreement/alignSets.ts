import { type Beat, type Beats, beatsAt, listBeats } from '../beats/beats.ts';
import { matchBeats } from '../scoring/matchBeats.ts';

/** Marks this close lie on the same peak: it is about a quarter of a fetal QRS complex. */
export const SAME_PEAK_S = 0.01;
/** Marks this close are meant for the same beat: it is under half an interval at 260 bpm. */
export const SAME_BEAT_S = 0.1;

/** What each set has for one supposed beat. */
export interface Ballot {
  /** That of the first set with a beat here. */
  readonly sample: number;
  /** One a set; null where it has no beat. */
  readonly votes: readonly (Beat | null)[];
}

/** Puts each beat of each set on exactly one ballot. The ballots are in order of time. */
export function alignSets(sets: readonly Beats[]): Ballot[] {
  const ballots: { sample: number; votes: (Beat | null)[] }[] = [];
  for (const [setIndex, set] of sets.entries()) {
    const train = (items: readonly { sample: number }[]): Beats =>
      beatsAt(
        items.map(({ sample }) => sample),
        set.rate,
      );
    let unplaced = listBeats(set);
    // Near marks pair first, or a false beat beside a true one could pull a chain of pairs out of step.
    for (const toleranceS of [SAME_PEAK_S, SAME_BEAT_S]) {
      const open = ballots.filter(({ votes }) => votes[setIndex] === null);
      const { pairs, extra } = matchBeats(train(open), train(unplaced), toleranceS);
      for (const [ballot, beat] of pairs) open[ballot].votes[setIndex] = unplaced[beat];
      unplaced = extra.map((beat) => unplaced[beat]);
    }
    for (const beat of unplaced) {
      ballots.push({ sample: beat.sample, votes: sets.map((_, i) => (i === setIndex ? beat : null)) });
    }
    ballots.sort((a, b) => a.sample - b.sample);
  }
  return ballots;
}
