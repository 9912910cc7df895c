/** The values that the routes for several annotators return. */
import type { Agreement } from '../../core/agreement/agreementOf.ts';
import type { Disagreement } from '../../core/agreement/buildConsensus.ts';
import type { Beats, Flag } from '../../core/beats/beats.ts';
import type { RecordingState } from './model.ts';

export interface PairAgreement extends Agreement {
  readonly annotators: readonly [string, string];
}

export interface AdjudicationProgress {
  readonly consensusId: number;
  readonly name: string;
  readonly sourceIds: readonly number[];
  readonly disagreementCount: number;
  readonly openCount: number;
  /** A source has changed since the consensus was last written. Opening the adjudication takes that in. */
  readonly isBehind: boolean;
}

export interface RecordingAgreement {
  readonly recordingId: number;
  readonly name: string;
  readonly state: RecordingState;
  readonly pairs: readonly PairAgreement[];
  /** Oldest first. */
  readonly adjudications: readonly AdjudicationProgress[];
}

export interface StudyAgreement {
  /** Each pair's beats, pooled over the recordings that both annotated. */
  readonly study: readonly (PairAgreement & { readonly recordingCount: number })[];
  /** Those with two annotators or more, or with a consensus. */
  readonly recordings: readonly RecordingAgreement[];
}

interface OwnBeat {
  readonly sample: number;
  readonly flag: typeof Flag.Verified | typeof Flag.Unverifiable;
}

/** The id of the set to follow, or the adjudicator's own answer: a beat, or null for none. */
export type Verdict = { readonly follow: number } | { readonly own: OwnBeat | null };

export interface AdjudicationState {
  /** Of the consensus. */
  readonly beats: Beats;
  /** In order of time. Their votes are in rising order of the sources' ids. */
  readonly disagreements: readonly Disagreement[];
  /** The disagreement that this call decided, or took a decision from. */
  readonly touchedKey: string | null;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface AnnotatorSummary {
  readonly name: string;
  readonly recordingCount: number;
  readonly reviewedBeatCount: number;
  readonly assignedCount: number;
  /** Of those assigned. */
  readonly doneCount: number;
}

export type MergeOutcome = 'added' | 'updated' | 'unchanged' | 'older' | 'conflict' | 'unmatched';

export interface MergeReport {
  readonly annotator: string;
  /** One for each recording in the file. */
  readonly recordings: readonly {
    /** In this study; for an unmatched one, in the file. */
    readonly name: string;
    readonly outcome: MergeOutcome;
    readonly message: string;
  }[];
}
