import type { Edit } from './model.ts';

/** An edit as the history lists it, without its beats and segments. */
export interface ListedEdit extends Pick<Edit, 'id' | 'beatSetId' | 'annotator' | 'at'> {
  readonly label: string;
  /** The first and the last sample that it touched. Null for an undo that found nothing left to reverse. */
  readonly place: readonly [first: number, last: number] | null;
  /** Whether an undo or a revert of it is in force. */
  readonly isReversed: boolean;
  readonly mayRevert: boolean;
}

export interface EditPage {
  readonly total: number;
  readonly offset: number;
  readonly edits: readonly ListedEdit[];
}
