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
