import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';

/** Reverses an edit, and shows and selects what that changed. */
async function reverse(review: Review, direction: 'undo' | 'redo'): Promise<void> {
  const edit = await review.editor.reverse(direction);
  if (!edit) return showToast(`There is nothing to ${direction}.`);
  const set = review.state.recording.beatSets.find(({ id }) => id === edit.beatSetId);
  if (set) {
    review.store.setState({ heart: set.heart });
    await review.chooseSet(set.heart, null);
  }
  const changed = (edit.after.beats.length > 0 ? edit.after : edit.before).beats;
  if (changed.length === 0) return;
  const timesS = changed.map(({ sample }) => sample / review.beats.rate).sort((a, b) => a - b);
  const [firstS, lastS] = [timesS[0], timesS[timesS.length - 1]];
  const { viewport } = review;
  review.moveCursor(firstS, lastS > firstS ? lastS : null);
  if (viewport.contains(firstS) && viewport.contains(lastS)) return;
  viewport.centre(lastS - firstS <= viewport.spanS ? (firstS + lastS) / 2 : firstS);
}

/** They are never disabled: an edit typed a moment ago may not be acknowledged yet, and must still be undone. */
export function historyCommands(review: Review): Omit<Command, 'group'>[] {
  return [
    { id: 'edit.undo', label: 'Undo', keys: ['Mod+Z'], run: () => reverse(review, 'undo') },
    { id: 'edit.redo', label: 'Redo', keys: ['Mod+Y', 'Mod+Shift+Z'], run: () => reverse(review, 'redo') },
  ];
}
