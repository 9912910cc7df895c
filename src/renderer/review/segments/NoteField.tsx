import { type ReactNode, useCallback, useEffect, useRef } from 'react';
import type { StoredSegment } from '../../../main/api/model.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';
import { changeSegment } from './segmentEdits.ts';
import { mayChange } from './segmentRow.ts';

const LONGEST_NOTE = 1000;

/** Enter stores the note, and so does leaving the field in any way but by Escape. */
export function NoteField({ review, segment }: { review: Review; segment: StoredSegment }): ReactNode {
  const { wantsNote } = useReview(review);
  const field = useRef<HTMLInputElement>(null);
  const typed = useRef<string | null>(null);
  const { id } = segment;
  const store = useCallback((): void => {
    const note = typed.current?.trim();
    typed.current = null;
    if (note !== undefined) review.act(() => changeSegment(review, id, 'Annotate', { note }));
  }, [review, id]);
  // A field that is removed, or whose window closes, gets no blur event.
  useEffect(() => {
    const beforeUnload = (event: BeforeUnloadEvent): void => {
      if (typed.current !== null) event.preventDefault();
      store();
    };
    addEventListener('beforeunload', beforeUnload);
    return () => {
      removeEventListener('beforeunload', beforeUnload);
      store();
    };
  }, [store]);
  useEffect(() => {
    if (!wantsNote) return;
    field.current?.focus();
    review.store.setState({ wantsNote: false });
  }, [review, wantsNote]);
  return (
    <input
      ref={field}
      aria-label="Note"
      placeholder={mayChange(segment, review) ? 'Add a note' : `Marked by ${segment.annotator}`}
      defaultValue={segment.note}
      maxLength={LONGEST_NOTE}
      readOnly={!mayChange(segment, review)}
      onChange={({ target }) => (typed.current = target.value)}
      onBlur={store}
      onKeyDown={({ key, currentTarget, nativeEvent }) => {
        if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
        // The field loses the focus here, and the screen's own Enter or Escape must not run as well.
        nativeEvent.preventDefault();
        if (key === 'Escape') [typed.current, currentTarget.value] = [null, segment.note];
        currentTarget.blur();
      }}
    />
  );
}
