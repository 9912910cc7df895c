import type { Beats } from '../../core/beats/beats.ts';
import { beatsBetween, indicesBetween } from '../../core/beats/beatsBetween.ts';
import type { DoubtfulStretch } from '../../core/beats/doubtfulStretch.ts';
import { isReviewed } from '../../core/beats/reviewed.ts';
import type { Review } from './Review.ts';
import { USUAL_SPAN_S } from './savedView.ts';

export interface Doubt extends DoubtfulStretch {
  /** Whether a person has been through it. */
  readonly settled: boolean;
}

/** A stretch too long for this page is entered at its start. */
const LONGEST_PAGE_S = 20;

/** In order of time. A stretch with no beat is settled once the beats on both sides of it are reviewed. */
export function listDoubts(stretches: readonly DoubtfulStretch[], fetal: Beats): Doubt[] {
  return stretches
    .toSorted((a, b) => a.startS - b.startS)
    .map((stretch) => {
      const [first, end] = indicesBetween(fetal, stretch.startS, stretch.endS);
      const flags =
        end > first ? fetal.flags.subarray(first, end) : fetal.flags.subarray(Math.max(0, first - 1), end + 1);
      return { ...stretch, settled: flags.length > 0 && flags.every(isReviewed) };
    });
}

/** Shows the stretch, with the cursor on its least confident beat. */
export function goToDoubt(review: Review, { startS, endS }: DoubtfulStretch): void {
  const { viewport } = review;
  const pageS = viewport.spanS > LONGEST_PAGE_S ? USUAL_SPAN_S : viewport.spanS;
  const spanS = Math.max(pageS, 1.2 * (endS - startS));
  if (spanS <= LONGEST_PAGE_S) viewport.centre((startS + endS) / 2, spanS);
  else viewport.show(startS - 0.1 * pageS, pageS);
  review.store.setState({ heart: 'fetal' });
  const shownEndS = Math.min(endS, viewport.endS);
  const [beat] = beatsBetween(review.beats, startS, shownEndS).sort((a, b) => a.confidence - b.confidence);
  review.moveCursor(beat ? beat.sample / review.beats.rate : (startS + shownEndS) / 2);
}
