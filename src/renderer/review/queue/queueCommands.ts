import type { BeatChange } from '../../../core/beats/beatChange.ts';
import { Flag, listBeats } from '../../../core/beats/beats.ts';
import { beatsBetween } from '../../../core/beats/beatsBetween.ts';
import { isReviewed } from '../../../core/beats/reviewed.ts';
import { describeChange } from '../../../core/review/describeChange.ts';
import type { Reach } from '../../../core/review/retrackPlan.ts';
import type { QueuedStretch } from '../../../core/review/reviewQueue.ts';
import type { Command } from '../../ui/commands.ts';
import { formatCount } from '../../ui/format.ts';
import { showError, showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';
import { editFetal } from './editFetal.ts';
import { goToStretch, isOnPage, stepQueue } from './stepQueue.ts';

/** Settles the stretch at the cursor and goes on. One that is not on the page is only shown: nothing passes unseen. */
async function settle(review: Review, takesFix: boolean): Promise<void> {
  const { queue } = review;
  if (queue.retracking.store.getState().proposal) {
    return showToast('A re-tracking is proposed. Accept it with Y, or discard it with Shift+Y.');
  }
  const { current, fix, stretches } = queue.state;
  if (!current) return stepQueue(review, 1);
  if (!isOnPage(review, current)) return goToStretch(review, current);
  if (takesFix && !fix) return showToast('The signal suggests no fix here. Correct it by hand, or accept it.');
  queue.lastIndex = stretches.indexOf(current);
  const isSettled =
    current.isSilent && !takesFix ? markUnusable(review, current) : verify(review, current, takesFix ? fix : null);
  if (await isSettled) stepQueue(review, 1);
}

function verify(review: Review, { startS, endS }: QueuedStretch, fix: BeatChange | null): Promise<boolean> {
  const { beats } = review.editor.store.getState().fetal;
  const remove = fix?.remove ?? [];
  const seen = beatsBetween(beats, startS, endS).filter(
    ({ flag, sample }) => !isReviewed(flag) && !remove.includes(sample),
  );
  const put = [...seen, ...(fix?.put ?? [])].map((beat) => ({ ...beat, flag: Flag.Verified }));
  const label = fix
    ? `Take the fix: ${describeChange(fix, beats.rate)}`
    : `Accept a stretch of ${formatCount(put.length, 'fetal beat')}`;
  return editFetal(review, label, { remove, put });
}

async function markUnusable(review: Review, { startS, endS }: QueuedStretch): Promise<boolean> {
  const { rate, length } = review.state.recording;
  const segment = { start: Math.floor(startS * rate), end: Math.min(length, Math.ceil(endS * rate)), note: '' };
  const put = [{ ...segment, kind: 'quality-c' as const }];
  return (await review.editor.editSegments('Mark a silence unusable', { remove: [], put })) !== null;
}

async function acceptRest(review: Review): Promise<void> {
  const put = listBeats(review.editor.store.getState().fetal.beats)
    .filter(({ flag }) => flag === Flag.Unreviewed)
    .map((beat) => ({ ...beat, flag: Flag.Accepted }));
  if (put.length === 0) return showToast('No fetal beat is left to accept.');
  const what = formatCount(put.length, 'fetal beat');
  if (!(await editFetal(review, `Accept ${what} unseen`, { remove: [], put }))) return;
  const left = review.queue.state.stretches.length;
  const doubts = left > 0 ? ` The queue still lists ${left.toLocaleString('en')}.` : '';
  showToast(`${what} accepted unseen. They are stored and exported as such, not as verified.${doubts}`);
}

export function queueCommands(review: Review): Omit<Command, 'group'>[] {
  const { queue } = review;
  // It is not awaited, so that the keys go on working while it runs.
  const retrack = (reach: Reach) => (): void => void queue.retracking.start(reach).catch(showError);
  const edits = [
    { id: 'queue.accept', label: 'Accept the stretch and go on', keys: ['Enter'], run: () => settle(review, false) },
    { id: 'queue.fix', label: 'Take the suggested fix and go on', keys: ['X'], run: () => settle(review, true) },
    { id: 'queue.order', label: 'List by doubt or by time', keys: ['W'], run: () => queue.toggleOrder() },
    { id: 'queue.retrack', label: 'Re-track this minute from my corrections', keys: ['T'], run: retrack('minute') },
    { id: 'queue.retrackAll', label: 'Re-track the whole recording', keys: ['Shift+T'], run: retrack('recording') },
    { id: 'queue.takeProposal', label: 'Accept the re-tracking', keys: ['Y'], run: () => queue.retracking.accept() },
    { id: 'queue.discard', label: 'Discard the re-tracking', keys: ['Shift+Y'], run: () => queue.retracking.discard() },
    { id: 'queue.acceptRest', label: 'Accept the rest unseen', keys: ['Shift+W'], run: () => acceptRest(review) },
  ];
  const commands = [
    { id: 'queue.next', label: 'Next doubtful stretch', keys: ['N'], run: () => stepQueue(review, 1) },
    { id: 'queue.previous', label: 'Previous doubtful stretch', keys: ['P'], run: () => stepQueue(review, -1) },
    ...edits.map((command) => ({ ...command, repeat: false })),
  ];
  return commands.map((command) => ({ ...command, enabled: !queue.isHidden }));
}
