import { placeOfEdit } from '../../../core/beats/editSummary.ts';
import type { Edit } from '../../../main/api/model.ts';
import type { ListedEdit } from '../../../main/api/editPage.ts';
import { formatCount } from '../../ui/format.ts';
import { showToast } from '../../ui/toasts.ts';
import { ownSet } from '../beatSets.ts';
import type { Review } from '../Review.ts';

/** Shows the set that an edit changed, with the cursor at its first sample. */
export async function showEdit(
  review: Review,
  { beatSetId, place }: Pick<ListedEdit, 'beatSetId' | 'place'>,
): Promise<void> {
  await showSet(review, beatSetId);
  if (!place) return;
  const [startS, endS] = place.map((sample) => sample / review.state.recording.rate);
  review.moveCursor(startS);
  review.showInStrip({ startS, endS });
}

/** Shows and selects what an undo, a redo or a revert has just changed. The gallery shows that by itself. */
export async function showOutcome(review: Review, edit: Edit): Promise<void> {
  if (review.state.showsGallery && edit.beatSetId !== null) return showSet(review, edit.beatSetId);
  const place = placeOfEdit(edit);
  await showEdit(review, { beatSetId: edit.beatSetId, place });
  if (edit.beatSetId === null) return review.store.setState({ segmentId: edit.after.segments.at(0)?.id ?? null });
  if (!place || place[0] === place[1]) return;
  // Beats from all over the recording are not selected: the next key would act on all those between them too.
  const endS = place[1] / review.state.recording.rate;
  if (review.viewport.contains(endS)) review.moveCursor(review.state.cursorS, endS);
}

export async function revertEdit(review: Review, { id, label, beatSetId, isReversed }: ListedEdit): Promise<void> {
  const { edit, keptCount } = await review.editor.revert(id);
  const noun = beatSetId === null ? 'segment' : 'beat';
  if (!edit && isReversed) return showToast(`“${label}” is taken back already.`);
  if (!edit)
    return showToast(
      `Nothing of “${label}” was reverted: later edits changed every ${noun} in it. Revert those first.`,
    );
  if (keptCount > 0)
    showToast(`“${label}” was reverted, but for ${formatCount(keptCount, noun)} that later edits changed.`);
  await showOutcome(review, edit);
}

async function showSet(review: Review, beatSetId: number | null): Promise<void> {
  const { recording } = review.state;
  const set = recording.beatSets.find(({ id }) => id === beatSetId);
  if (!set) return;
  review.store.setState({ heart: set.heart });
  await review.chooseSet(set.heart, set === ownSet(recording, set.heart, review.annotator) ? null : set.id);
}
