import type { Heart } from '../beats/beats.ts';
import type { Segment } from '../beats/segments.ts';
import type { NetworkRecord } from '../extraction/networkRecord.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';
import type { BeatScore } from '../scoring/scoreBeats.ts';
import type { LeaveOut } from '../scoring/scoredPart.ts';
import type { Scores } from './measures.ts';

/** No beat set has an empty name, so this choice of reference finds none. */
export const NO_REFERENCE = '';
/** Past half of a slow interval, every beat would match some other. */
export const WIDEST_TOLERANCE_MS = 1000;

/** How beat sets are scored. */
export interface Scoring {
  readonly heart: Heart;
  /** A beat set's name. Null takes each recording's first imported reference, else its consensus. */
  readonly reference: string | null;
  readonly toleranceMs: number;
  readonly skipUnverifiable: boolean;
  readonly skipUnusable: boolean;
}

export const DEFAULT_SCORING: Scoring = {
  heart: 'fetal',
  reference: null,
  toleranceMs: 1000 * MATCH_TOLERANCE_S,
  skipUnverifiable: false,
  skipUnusable: false,
};

/** One beat set on one recording, or the run that should have made it. */
export interface ComparedSet {
  readonly name: string;
  readonly origin: string;
  readonly state: 'done' | 'failed' | 'waiting';
  /** Why the run failed, or why its waveform could not be scored. */
  readonly error: string | null;
  readonly warnings: readonly string[];
  readonly scores: Scores;
  readonly leftOut: BeatScore['leftOut'] | null;
  /** If a network drew or denoised its fetal ECG. */
  readonly networks?: NetworkRecord;
}

export interface ComparedRecording {
  readonly name: string;
  readonly subject: string;
  /** The name of the set that the others were scored against. It is not among `sets`. */
  readonly reference: string | null;
  readonly waveformReference: 'scalp' | 'clean' | null;
  readonly sets: readonly ComparedSet[];
}

export function chooseReference<Set extends { readonly name: string; readonly origin: string }>(
  sets: readonly Set[],
  { reference }: Scoring,
): Set | undefined {
  if (reference !== null) return sets.find(({ name }) => name === reference);
  return sets.find(({ origin }) => origin === 'reference') ?? sets.findLast(({ origin }) => origin === 'consensus');
}

export function leaveOutOf({ skipUnverifiable, skipUnusable }: Scoring, segments: readonly Segment[]): LeaveOut {
  return { unverifiable: skipUnverifiable, unusable: skipUnusable ? segments : [] };
}

export function setWithoutResult(name: string, state: 'failed' | 'waiting', error: string | null): ComparedSet {
  return { name, origin: 'method', state, error, warnings: [], scores: {}, leftOut: null };
}
