import { firstAtOrAfter } from '../../../core/beats/beats.ts';
import { beatsBetween } from '../../../core/beats/beatsBetween.ts';
import { isReviewed } from '../../../core/beats/reviewed.ts';
import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';

type Direction = 1 | -1;

/** Pages overlap, so that a beat missed at the join is seen between its neighbours. */
const PAGE_TURN = 0.9;
const CURSOR_STEP_PAGES = 0.005;

/** Where a step starts: at the cursor, or at the near edge of the page if the cursor was scrolled away. */
function originS({ viewport, state }: Review, direction: Direction): number {
  if (viewport.contains(state.cursorS)) return state.cursorS;
  return direction > 0 ? viewport.startS : viewport.endS;
}

function cursorToPage(review: Review): void {
  const { startS, endS, middleS } = review.viewport;
  const index = firstAtOrAfter(review.beats.samples, startS * review.beats.rate);
  const firstS = review.beats.samples[index] / review.beats.rate;
  review.moveCursor(firstS <= endS ? firstS : middleS);
}

export function turnPage(review: Review, direction: Direction): void {
  review.viewport.scrollBy(direction * PAGE_TURN);
  cursorToPage(review);
}

function stepBeat(review: Review, direction: Direction, extending = false): void {
  const { samples, rate } = review.beats;
  const from = Math.round(originS(review, direction) * rate);
  const index = direction > 0 ? firstAtOrAfter(samples, from + 1) : firstAtOrAfter(samples, from) - 1;
  if (index < 0 || index === samples.length) return;
  review.moveCursor(samples[index] / rate, extending ? (review.state.anchorS ?? from / rate) : null);
  review.viewport.reveal(review.state.cursorS);
}

function stepCursor(review: Review, direction: Direction, pages: number): void {
  const stepS = Math.max(1 / review.state.recording.rate, pages * review.viewport.spanS);
  review.moveCursor(originS(review, direction) + direction * stepS);
  review.viewport.reveal(review.state.cursorS);
}

function goToUnreviewed(review: Review): void {
  const { samples, flags, rate } = review.beats;
  const from = Math.round(originS(review, 1) * rate);
  const ahead = flags.findIndex((flag, i) => samples[i] > from && !isReviewed(flag));
  const index = ahead >= 0 ? ahead : flags.findIndex((flag) => !isReviewed(flag));
  if (index < 0) return showToast('No beat is left to review.');
  review.moveCursor(samples[index] / rate);
  review.viewport.reveal(review.state.cursorS);
}

function selectPage(review: Review): void {
  const beats = beatsBetween(review.beats, review.viewport.startS, review.viewport.endS);
  const { rate } = review.beats;
  if (beats.length > 0) review.moveCursor(beats[beats.length - 1].sample / rate, beats[0].sample / rate);
}

export function moveCommands(review: Review): Omit<Command, 'group'>[] {
  const jumpTo = (startS: number): void => {
    review.viewport.show(startS);
    cursorToPage(review);
  };
  const pair = (
    id: string,
    labels: [string, string],
    keys: [string, string],
    run: (direction: Direction) => void,
  ): Omit<Command, 'group'>[] => [
    { id: `move.${id}Back`, label: labels[0], keys: [keys[0]], run: () => run(-1) },
    { id: `move.${id}On`, label: labels[1], keys: [keys[1]], run: () => run(1) },
  ];
  return [
    ...pair('beat', ['Previous beat', 'Next beat'], ['ArrowLeft', 'ArrowRight'], (to) => stepBeat(review, to)),
    ...pair(
      'select',
      ['Select to the previous beat', 'Select to the next beat'],
      ['Shift+ArrowLeft', 'Shift+ArrowRight'],
      (to) => stepBeat(review, to, true),
    ),
    ...pair('cursor', ['Cursor left', 'Cursor right'], ['J', 'L'], (to) => stepCursor(review, to, CURSOR_STEP_PAGES)),
    ...pair('sample', ['Cursor a sample left', 'Cursor a sample right'], ['Shift+J', 'Shift+L'], (to) =>
      stepCursor(review, to, 0),
    ),
    { id: 'move.unreviewed', label: 'Next beat not reviewed', keys: ['R'], run: () => goToUnreviewed(review) },
    ...pair('page', ['Previous page', 'Next page'], ['PageUp', 'PageDown'], (to) => turnPage(review, to)),
    ...pair('scroll', ['Scroll left', 'Scroll right'], ['Mod+ArrowLeft', 'Mod+ArrowRight'], (to) =>
      review.viewport.scrollBy(0.1 * to),
    ),
    ...pair('end', ['Start of the recording', 'End of the recording'], ['Home', 'End'], (to) => jumpTo(to * Infinity)),
    { id: 'move.selectPage', label: 'Select the page', keys: ['Mod+A'], run: () => selectPage(review) },
    {
      id: 'move.deselect',
      label: 'Shrink the selection to the cursor',
      keys: ['Escape'],
      run: () => review.moveCursor(review.state.cursorS),
    },
  ];
}
