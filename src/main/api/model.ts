/** The values that the API returns. Screens import these as types. */
import type { Beat, Beats, Heart } from '../../core/beats/beats.ts';
import type { DoubtfulStretch } from '../../core/beats/doubtfulStretch.ts';
import type { Segment } from '../../core/beats/segments.ts';
import type { Settings } from '../../core/extraction/method.ts';
import type { NetworkRecord } from '../../core/extraction/networkRecord.ts';
import type { Need } from '../../core/formats/AmbiguousInput.ts';
import type { ChannelRole } from '../../core/recording/recording.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';

/** What blind mode hides from an annotator: nothing, other people's work, or the machine's as well. */
export type Blinding = 'off' | 'others' | 'all';

export type RecordingState = 'new' | 'in-review' | 'done';

export interface Workspace {
  readonly study: { readonly name: string; readonly folder: string } | null;
  readonly recentStudies: readonly { readonly name: string; readonly folder: string }[];
  /** The name under which this user's edits are logged. */
  readonly annotator: string;
  /** Where this user's jobs run their networks. */
  readonly device: DeviceChoice;
  /** Of this annotator in this study. */
  readonly blinding: Blinding;
  /** Why the study that was asked for at start-up did not open, or why nothing can be saved in the open one. */
  readonly problem: string | null;
  /** What puts the open study at risk without stopping the work, such as a synced folder or a failed backup. */
  readonly warnings: readonly string[];
}

export interface FolderListing {
  readonly folder: string;
  readonly parent: string | null;
  readonly entries: readonly {
    readonly name: string;
    readonly path: string;
    readonly kind: 'study' | 'folder' | 'file';
  }[];
}

export interface RecordingSummary {
  readonly id: number;
  readonly name: string;
  readonly subject: string;
  readonly gestationalAgeWeeks: number | null;
  readonly state: RecordingState;
  readonly assignee: string | null;
  readonly rate: number;
  readonly length: number;
  readonly channelCount: number;
  /** From the fetal set that `usualSet` picks for this annotator. */
  readonly fetalHeartRateBpm: number | null;
  /** The share, 0 to 1, of that set's beats that a person verified or marked unverifiable. */
  readonly reviewedShare: number;
  readonly extracted: boolean;
  /** From the reader, and from the default method's run or else the latest. */
  readonly warnings: readonly string[];
}

export interface ChannelSummary {
  readonly label: string;
  readonly unit: string;
  readonly role: ChannelRole;
  readonly rate: number;
  readonly length: number;
}

export interface RunSummary {
  readonly id: number;
  readonly method: string;
  readonly version: string;
  readonly settings: Settings;
  /** If a network took part. See `isReconstructed` for how to label the fetal ECG. */
  readonly networks?: NetworkRecord;
  /** 0 for an imported result. */
  readonly elapsedS: number;
  /** False for a result that was imported without its fetal ECG. */
  readonly hasWaveform: boolean;
  readonly warnings: readonly string[];
  readonly review: readonly DoubtfulStretch[];
}

export interface BeatSetSummary {
  readonly id: number;
  /** Unique within a recording. A method's fetal set has the method's id as its name. */
  readonly name: string;
  readonly heart: Heart;
  /** An annotator changes their own set, and adjudication a consensus. The rest never change. */
  readonly origin: 'method' | 'reference' | 'annotator' | 'consensus';
  readonly runId: number | null;
  readonly annotator: string | null;
  readonly copiedFromId: number | null;
  readonly beatCount: number;
}

export interface RecordingDetail extends RecordingSummary {
  readonly channels: readonly ChannelSummary[];
  readonly runs: readonly RunSummary[];
  readonly beatSets: readonly BeatSetSummary[];
}

export interface StoredBeats {
  readonly beats: Beats;
  /** The id of the last edit to this set, or 0. */
  readonly revision: number;
}

export interface StoredSegment extends Segment {
  readonly id: number;
  readonly annotator: string;
}

/** One row of the append-only log. It took the beats and segments `before` away, and put those `after` in. */
export interface Edit {
  readonly id: number;
  readonly recordingId: number;
  /** Null for an edit of segments. */
  readonly beatSetId: number | null;
  readonly annotator: string;
  /** ISO 8601, UTC. */
  readonly at: string;
  /** A decision changes a consensus set, and only adjudication can take it back. */
  readonly kind: 'change' | 'undo' | 'redo' | 'revert' | 'decision';
  /** The edit that an undo, redo or revert reverses. */
  readonly reversesId: number | null;
  /** What the annotator did, such as "Delete 3 beats". */
  readonly label: string;
  readonly before: EditState;
  readonly after: EditState;
}

export interface LoggedBeat extends Beat {
  /** In a consensus set, the set that the beat was taken from. */
  readonly sourceSetId?: number;
}

export interface EditState {
  readonly beats: readonly LoggedBeat[];
  readonly segments: readonly StoredSegment[];
}

/** The labels of the edits that undo and redo would reverse, for this annotator in one recording. */
export interface UndoState {
  readonly undo: string | null;
  readonly redo: string | null;
}

/** Returned only once the edit is on disk. `edit` is null if there was nothing to change. */
export interface EditResult extends UndoState {
  readonly edit: Edit | null;
}

export interface Job {
  readonly id: number;
  readonly kind: string;
  /** Such as "Extract r01 with tracker". */
  readonly title: string;
  readonly recordingId: number | null;
  readonly state: 'queued' | 'running' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1. */
  readonly progress: number;
  readonly error: string | null;
  /** The file of an import. */
  readonly path: string | null;
  /** Set when an import failed only for want of this read option. */
  readonly need: Need | null;
  /** A dismissed job is no longer listed. Its last event has this set. */
  readonly dismissed: boolean;
  /** What a finished job has to tell, such as a reader's warnings. */
  readonly notes: readonly string[];
}

/** Pushed to every connected screen, also for changes that another process made to the study. */
export type ApiEvent =
  | { readonly type: 'workspace' }
  | { readonly type: 'recordings' }
  | { readonly type: 'models' }
  | { readonly type: 'trainings' }
  | { readonly type: 'job'; readonly job: Job }
  | { readonly type: 'edit'; readonly edit: Edit };
