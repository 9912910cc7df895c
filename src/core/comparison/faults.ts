import type { Beats } from '../beats/beats.ts';
import { matchBeats, ROUNDING_S } from '../scoring/matchBeats.ts';
import { type LeaveOut, scoredPart } from '../scoring/scoredPart.ts';
import { median } from '../signal/statistics.ts';

/** Where one beat train departs from a reference, or from the other trains. Times rise. */
export interface Faults {
  readonly missedS: readonly number[];
  readonly extraS: readonly number[];
}

export interface Disagreement {
  readonly startS: number;
  readonly endS: number;
}

/** Faults closer together than this are one disagreement, to be seen and mended at once. */
const JOIN_S = 1;
/** A longer run of faults is cut up, so that each part fits a page. */
const LONGEST_S = 4;

/** The very beats that `scoreBeats` counts as missed and false. */
export function faultsAgainst(reference: Beats, test: Beats, toleranceS: number, leaveOut: LeaveOut): Faults {
  const { missed, extra } = matchBeats(reference, test, toleranceS);
  const part = scoredPart(reference, leaveOut);
  return {
    missedS: missed.filter(part.hasReferenceBeat).map((index) => reference.samples[index] / reference.rate),
    extraS: extra.map((index) => test.samples[index] / test.rate).filter(part.hasTime),
  };
}

/**
 * The faults of each train where there is no reference. A beat that most trains have is missed by the others; one that
 * half or fewer have is extra in those.
 */
export function faultsAmong(trains: readonly Beats[], toleranceS: number): Faults[] {
  const faults = trains.map(() => ({ missedS: [] as number[], extraS: [] as number[] }));
  const next = trains.map(() => 0);
  const timeOf = (train: number, ahead = 0): number =>
    (trains[train].samples[next[train] + ahead] ?? Infinity) / trains[train].rate;
  const upTo = (timesS: readonly number[], anchorS: number): number[] =>
    timesS.flatMap((timeS, train) =>
      Number.isFinite(timeS) && timeS <= anchorS + toleranceS + ROUNDING_S ? [train] : [],
    );
  /** The trains that share the earliest beat. Their middle decides, so that one early train does not exclude a late one. */
  const groupOf = (timesS: readonly number[]): { trains: number[]; timeS: number } => {
    const timeS = median(upTo(timesS, Math.min(...timesS)).map((train) => timesS[train]));
    return { trains: upTo(timesS, timeS), timeS };
  };
  for (;;) {
    const timesS = trains.map((_, train) => timeOf(train));
    const first = timesS.indexOf(Math.min(...timesS));
    if (!Number.isFinite(timesS[first])) break;
    const { trains: sharing, timeS } = groupOf(timesS);
    // A stray beat just before a common one must not split that one's group.
    const isStray =
      sharing.length < trains.length && groupOf(timesS.with(first, timeOf(first, 1))).trains.length > sharing.length;
    const group = isStray ? [first] : sharing;
    const isMajority = 2 * group.length > trains.length;
    for (const [train, { missedS, extraS }] of faults.entries()) {
      if (isMajority && !group.includes(train)) missedS.push(timeS);
      if (!isMajority && group.includes(train)) extraS.push(timesS[train]);
    }
    for (const train of group) next[train]++;
  }
  return faults;
}

/** The stretches that hold these faults, in order of time, each from its first fault to its last. */
export function findDisagreements(faults: readonly Faults[]): Disagreement[] {
  const stretches: { startS: number; endS: number }[] = [];
  for (const timeS of Float64Array.from(faults.flatMap(({ missedS, extraS }) => [...missedS, ...extraS])).sort()) {
    const last = stretches.at(-1);
    if (last && timeS - last.endS <= JOIN_S && timeS - last.startS <= LONGEST_S) last.endS = timeS;
    else stretches.push({ startS: timeS, endS: timeS });
  }
  return stretches;
}
