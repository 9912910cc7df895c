import { useStore } from 'zustand';
import type { DoubtfulStretch } from '../../core/beats/doubtfulStretch.ts';
import type { EditorState } from './BeatEditor.ts';
import type { Review, ReviewState } from './Review.ts';

/** Renders again on any change but scrolling and zooming, so a component may also read the review's getters. */
export function useReview(review: Review): ReviewState & EditorState {
  return { ...useStore(review.store), ...useStore(review.editor.store) };
}

export function useDoubts(review: Review): readonly DoubtfulStretch[] {
  return useStore(review.queue.store, ({ stretches }) => stretches);
}
