import type { Fingerprint } from '../../../neural/data/fingerprint.ts';
import { SignalIndex } from '../../../neural/data/SignalIndex.ts';

export interface Identified {
  readonly name: string;
  readonly subject: string;
  readonly fingerprint: Fingerprint;
}

export interface Subjects<Member> {
  readonly groups: readonly Member[][];
  /** The pairs that only their signal joined. */
  readonly copies: readonly [Member, Member][];
}

/** Joins the recordings that name the same subject or share a stretch of signal, also by way of a third. */
export function groupSubjects<Member extends Identified>(members: readonly Member[]): Subjects<Member> {
  const lasts = new Map(members.map(({ subject }, i) => [subject, i]));
  const leaders = members.map(({ subject }, i) => lasts.get(subject) ?? i);
  const leaderOf = (i: number): number => (leaders[i] === i ? i : (leaders[i] = leaderOf(leaders[i])));
  const index = new SignalIndex<number>();
  const copies: [Member, Member][] = [];
  members.forEach((member, i) => {
    for (const other of index.find(member.fingerprint)) {
      if (leaderOf(other) === leaderOf(i)) continue;
      copies.push([members[other], member]);
      leaders[leaderOf(i)] = leaderOf(other);
    }
    index.add(i, member.fingerprint);
  });
  return { groups: [...Map.groupBy(members, (_, i) => leaderOf(i)).values()], copies };
}
