import { useMemo } from 'react';
import { useStore } from 'zustand';
import type { EditorState } from './BeatEditor.ts';
import { type Doubt, listDoubts } from './doubts.ts';
import type { Review, ReviewState } from './Review.ts';

/** Renders again on any change but scrolling and zooming, so a component may also read the review's getters. */
export function useReview(review: Review): ReviewState & EditorState {
  return { ...useStore(review.store), ...useStore(review.editor.store) };
}

export function useDoubts(review: Review): Doubt[] {
  const { beats } = useReview(review).fetal;
  const stretches = review.run?.review;
  return useMemo(() => listDoubts(stretches ?? [], beats), [stretches, beats]);
}
