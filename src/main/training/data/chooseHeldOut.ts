import { sum } from '../../../core/signal/statistics.ts';
import { LEAST_SUBJECT_S } from './shortfall.ts';

const HELD_OUT_SHARE = 0.25;

export interface Candidate {
  readonly seconds: number;
  /** Any text that belongs to the subject for good, so that a study that grows tends to hold out the same ones. */
  readonly key: string;
  /** Whether the starting model has learnt from it. */
  readonly isKnown: boolean;
}

/** About a quarter of the subjects, with no more than half of the signal. None if only one teaches, or all are known. */
export function chooseHeldOut<Subject extends Candidate>(subjects: readonly Subject[]): Subject[] {
  const sizeable = subjects.filter(({ seconds }) => seconds >= LEAST_SUBJECT_S);
  if (sizeable.length < 2) return [];
  const eligible = sizeable.filter(({ isKnown }) => !isKnown).sort((a, b) => (a.key < b.key ? -1 : 1));
  const wanted = Math.max(1, Math.round(HELD_OUT_SHARE * sizeable.length));
  const held: Subject[] = [];
  let spareS = sum(subjects.map(({ seconds }) => seconds)) / 2;
  for (const subject of eligible) {
    if (held.length === wanted || subject.seconds > spareS) continue;
    held.push(subject);
    spareS -= subject.seconds;
  }
  return held.length > 0 ? held : eligible.sort((a, b) => a.seconds - b.seconds).slice(0, 1);
}
