import type { BeatChange } from '../../../core/beats/beatChange.ts';
import { beatsBetween } from '../../../core/beats/beatsBetween.ts';
import { differencesOf } from '../../../core/review/differences.ts';
import type { QueuedStretch } from '../../../core/review/reviewQueue.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';
import { USUAL_SPAN_S } from '../savedView.ts';

type Direction = 1 | -1;

/** On a longer page single beats cannot be judged. A stretch too long for it is entered at its start. */
const LONGEST_PAGE_S = 20;

/** Goes along the list, and round at its end. While a re-tracking is proposed, it goes along its differences. */
export function stepQueue(review: Review, direction: Direction): void {
  const { proposal } = review.queue.retracking.store.getState();
  if (proposal) return stepDifference(review, proposal, direction);
  const { stretches, current, order } = review.queue.state;
  if (stretches.length === 0) return showToast('No doubtful stretch is left to review.');
  const { cursorS } = review.state;
  const following = order === 'time' ? stretches.findIndex(({ startS }) => startS > cursorS) : review.queue.lastIndex;
  const ahead = following < 0 ? stretches.length : Math.min(following, stretches.length);
  const isVisited =
    current !== null && stretches.indexOf(current) === review.queue.lastIndex && isOnPage(review, current);
  const index =
    current && (isVisited || order === 'time')
      ? stretches.indexOf(current) + direction
      : ahead + Math.min(0, direction);
  goToStretch(review, stretches[(index + stretches.length) % stretches.length]);
}

/** Shows the stretch, with the cursor on its suggested fix, or else on its least confident beat. */
export function goToStretch(review: Review, stretch: QueuedStretch): void {
  const { queue, viewport } = review;
  const { rate } = review.beats;
  const { startS, endS } = stretch;
  queue.lastIndex = queue.state.stretches.indexOf(stretch);
  show(review, stretch);
  const middleS = (startS + Math.min(endS, viewport.endS)) / 2;
  const [beat] = beatsBetween(review.beats, startS, endS).sort(
    (a, b) => a.confidence - b.confidence || Math.abs(a.sample / rate - middleS) - Math.abs(b.sample / rate - middleS),
  );
  review.moveCursor(middleS);
  const { remove = [], put = [] } = queue.state.fix ?? {};
  const samples = [...remove, ...[...put, ...(beat ? [beat] : [])].map(({ sample }) => sample)];
  review.moveCursor(samples.map((sample) => sample / rate).find((timeS) => timeS > startS && timeS < endS) ?? middleS);
}

/** Whether the annotator can see the stretch well enough to judge it. A silence with no fix may run on past the page. */
export function isOnPage({ viewport, state, queue }: Review, { startS, endS, isSilent }: QueuedStretch): boolean {
  if (isSilent && !queue.state.fix) return viewport.contains(state.cursorS);
  const slackS = 1 / state.recording.rate;
  return viewport.spanS <= LONGEST_PAGE_S && startS >= viewport.startS - slackS && endS <= viewport.endS + slackS;
}

function stepDifference(review: Review, proposal: BeatChange, direction: Direction): void {
  const { rate } = review.beats;
  const timesS = differencesOf(proposal, rate).map(({ remove, put }) => (remove[0] ?? put[0].sample) / rate);
  const { cursorS } = review.state;
  const next = direction > 0 ? timesS.find((timeS) => timeS > cursorS) : timesS.findLast((timeS) => timeS < cursorS);
  const timeS = next ?? timesS[direction > 0 ? 0 : timesS.length - 1];
  show(review, { startS: timeS, endS: timeS });
  review.moveCursor(timeS);
}

function show({ viewport, store }: Review, { startS, endS }: Stretch): void {
  const pageS = viewport.spanS > LONGEST_PAGE_S ? USUAL_SPAN_S : viewport.spanS;
  const spanS = Math.max(pageS, 1.2 * (endS - startS));
  if (spanS <= LONGEST_PAGE_S) viewport.centre((startS + endS) / 2, spanS);
  else viewport.show(startS - 0.1 * pageS, pageS);
  store.setState({ heart: 'fetal' });
}
