import { type ReactNode, useMemo } from 'react';
import { reviewedCount } from '../../../core/beats/reviewed.ts';
import type { BeatSetSummary } from '../../../main/api/model.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatCount, formatShare } from '../../ui/format.ts';
import { Kbd } from '../../ui/Kbd.tsx';
import { ownSet, setsOf } from '../beatSets.ts';
import type { Review } from '../Review.ts';
import { HEART_LABELS } from '../reviewScene.ts';
import { useReview } from '../useReview.ts';

function hintFor(own: BeatSetSummary | undefined, shownId: number | null): string {
  if (own) return own.id === shownId ? 'Your edits go in this set.' : 'Read-only. Edits go in your own set.';
  return shownId === null ? 'Your first beat starts your own set.' : 'Your first edit makes your own copy.';
}

export function BeatSetSection({ review }: { review: Review }): ReactNode {
  const state = useReview(review);
  const { recording, heart } = state;
  const { setId, beats } = state[heart];
  const sets = setsOf(recording, heart);
  const own = ownSet(recording, heart, review.annotator);
  const share = useMemo(() => reviewedCount(beats) / Math.max(1, beats.samples.length), [beats]);
  return (
    <section aria-label="Beat set">
      <header>
        <h3 style={{ color: `var(--${heart})` }}>{HEART_LABELS[heart]} beats</h3>
        <CommandButton command="set.heart" variant="quiet">
          {heart === 'fetal' ? 'Maternal' : 'Fetal'}
        </CommandButton>
      </header>
      <div className="inline">
        <select
          className="grow"
          aria-label="Set shown"
          value={setId ?? ''}
          disabled={sets.length === 0}
          onChange={({ target }) => {
            const chosenId = Number(target.value);
            review.act(() => review.chooseSet(heart, chosenId));
            // Otherwise the arrow keys and Space would go on working the list.
            target.blur();
          }}
        >
          {setId === null && <option value="">None</option>}
          {sets.map((set) => (
            <option key={set.id} value={set.id}>
              {set.name} ({set === own ? 'yours' : set.origin === 'consensus' ? 'adjudicated' : set.origin})
            </option>
          ))}
        </select>
        <Kbd chord="S" />
      </div>
      <p className="muted one-line">{hintFor(own, setId)}</p>
      <p className="review-spread">
        <span>{formatCount(beats.samples.length, 'beat')}</span>
        <span>{formatShare(share)} reviewed</span>
      </p>
      <progress aria-label="Share reviewed" value={share} />
    </section>
  );
}
