import type { BeatChange } from '../../../core/beats/beatChange.ts';
import type { Review } from '../Review.ts';

/** The queue is about the fetal beats, whichever heart was being edited. */
export function editFetal(review: Review, label: string, change: BeatChange): Promise<boolean> {
  review.store.setState({ heart: 'fetal' });
  return review.edit(label, change);
}
