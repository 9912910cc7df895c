import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import type { StoredSegment } from '../../../main/api/model.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';
import { changeSegment } from './segmentEdits.ts';
import { mayChange } from './segmentRow.ts';

const LONGEST_NOTE = 1000;

/** Enter stores the note, and so does leaving the field in any way but by Escape. One that fails stays, marked. */
export function NoteField({ review, segment }: { review: Review; segment: StoredSegment }): ReactNode {
  const { wantsNote } = useReview(review);
  const field = useRef<HTMLInputElement>(null);
  /** What is shown in place of the stored note. */
  const [draft, setDraft] = useState<{ readonly text: string; readonly hasFailed?: boolean } | null>(null);
  const unsent = useRef<string | null>(null);
  const { id } = segment;
  const store = useCallback((): void => {
    const text = unsent.current;
    unsent.current = null;
    if (text === null) return;
    review.act(async () => {
      try {
        await changeSegment(review, id, 'Annotate', { note: text.trim() });
        setDraft((now) => (now?.text === text ? null : now));
      } catch (error) {
        unsent.current ??= text;
        setDraft({ text: unsent.current, hasFailed: true });
        throw error;
      }
    });
  }, [review, id]);
  // A field that is removed, or whose window closes, gets no blur event.
  useEffect(() => {
    const beforeUnload = (event: BeforeUnloadEvent): void => {
      if (unsent.current !== null) event.preventDefault();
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
    <>
      <input
        ref={field}
        aria-label="Note"
        aria-invalid={draft?.hasFailed}
        placeholder={mayChange(segment, review) ? 'Add a note' : `Marked by ${segment.annotator}`}
        value={draft?.text ?? segment.note}
        maxLength={LONGEST_NOTE}
        readOnly={!mayChange(segment, review)}
        onChange={({ target }) => {
          unsent.current = target.value;
          setDraft({ ...draft, text: target.value });
        }}
        onBlur={store}
        onKeyDown={({ key, currentTarget, nativeEvent }) => {
          if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
          // The field loses the focus here, and the screen's own Enter or Escape must not run as well.
          nativeEvent.preventDefault();
          if (key === 'Escape') {
            unsent.current = null;
            setDraft(null);
          }
          currentTarget.blur();
        }}
      />
      {draft?.hasFailed && <p className="problem review-small">Not saved. Click it and press Enter.</p>}
    </>
  );
}
