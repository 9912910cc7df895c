import { firstAtOrAfter } from '../../core/beats/beats.ts';
import type { Signal } from '../../core/recording/recording.ts';

export interface Stretch {
  readonly startS: number;
  readonly endS: number;
}

/** A recording whose fetal beats are known. Its signals are in µV where the source states a voltage. */
export interface TrainingRecord {
  readonly name: string;
  /** Records of one subject are never on two sides of a split. */
  readonly subject: string;
  /** Of one rate and length. */
  readonly abdominal: readonly Signal[];
  readonly scalp?: Signal;
  /** The fetal part of each abdominal channel, where the recording is simulated. */
  readonly fetalTruth?: readonly Signal[];
  /** Rising. They may lie a little off the R peaks. */
  readonly fetalS: readonly number[];
  /** Where `fetalS` has every beat and no false one: in order, and apart from each other. */
  readonly teaches: readonly Stretch[];
}

export function secondsIn(stretches: readonly Stretch[]): number {
  return stretches.reduce((total, { startS, endS }) => total + endS - startS, 0);
}

/** The parts that two ordered lists of stretches have in common. */
export function commonStretches(first: readonly Stretch[], second: readonly Stretch[]): Stretch[] {
  const common: Stretch[] = [];
  for (let a = 0, b = 0; a < first.length && b < second.length;) {
    const [startS, endS] = [Math.max(first[a].startS, second[b].startS), Math.min(first[a].endS, second[b].endS)];
    if (startS < endS) common.push({ startS, endS });
    if (first[a].endS < second[b].endS) a++;
    else b++;
  }
  return common;
}

/** In order, and joined where they overlap or touch. */
export function joinStretches(stretches: readonly Stretch[]): Stretch[] {
  const joined: { startS: number; endS: number }[] = [];
  for (const { startS, endS } of stretches.toSorted((a, b) => a.startS - b.startS)) {
    const last = joined.at(-1);
    if (last && startS <= last.endS) last.endS = Math.max(last.endS, endS);
    else if (startS < endS) joined.push({ startS, endS });
  }
  return joined;
}

/** What is left of ordered stretches outside some others. */
export function stretchesOutside(stretches: readonly Stretch[], cuts: readonly Stretch[]): Stretch[] {
  const joined = joinStretches(cuts);
  const between = [...joined, { startS: Infinity }].map(({ startS }, i) => ({
    startS: i > 0 ? joined[i - 1].endS : -Infinity,
    endS: startS,
  }));
  return commonStretches(stretches, between);
}

/** Those of rising times that lie in ordered stretches. */
export function timesWithin(timesS: readonly number[], stretches: readonly Stretch[]): number[] {
  return stretches.flatMap(({ startS, endS }) =>
    timesS.slice(firstAtOrAfter(timesS, startS), firstAtOrAfter(timesS, endS)),
  );
}
