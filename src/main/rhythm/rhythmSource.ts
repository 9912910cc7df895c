import type { Recording } from '../../core/recording/recording.ts';
import type { RhythmInput } from '../../core/rhythm/analyseRhythm.ts';
import type { Calipers } from '../../core/rhythm/shape/calipers.ts';

/** Beats to measure, from files or from a study, with what came along with them. */
export interface RhythmSource extends RhythmInput {
  readonly fetalSource: string;
  readonly maternalSource: string | null;
  /** Absent for a beat file on its own. */
  readonly recording?: Recording;
  /** What an annotator chose on the Rhythm screen. */
  readonly kept?: { readonly channel: number | null; movedOn(channel: number): Calipers };
  readonly warnings: readonly string[];
}
