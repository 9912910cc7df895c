import type { Side } from '../../../neural/data/material.ts';
import type { TrainingRecord } from '../../../neural/data/trainingRecord.ts';

/** The recordings of a study or of the public sets, split by subject. */
export interface DataSource {
  readonly records: Readonly<Record<Side, readonly TrainingRecord[]>>;
  /** For the card. */
  readonly lines: readonly string[];
  readonly credit: readonly string[];
}

export interface PreparationWatcher {
  /** Makes the work throw. */
  readonly signal?: AbortSignal;
  /** From 0 to 1. */
  readonly onProgress?: (share: number) => void;
}
