import { placeOfEdit } from '../../../core/beats/editSummary.ts';
import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import { showOutcome } from '../history/showEdit.ts';
import type { Review } from '../Review.ts';

async function reverse(review: Review, direction: 'undo' | 'redo'): Promise<void> {
  const edit = await review.editor.reverse(direction);
  if (!edit) showToast(`There is nothing to ${direction}.`);
  else if (!placeOfEdit(edit)) showToast(`Nothing was left to ${direction} of “${edit.label}”: it was changed since.`);
  else await showOutcome(review, edit);
}

/** They are never disabled: an edit typed a moment ago may not be acknowledged yet, and must still be undone. */
export function historyCommands(review: Review): Omit<Command, 'group'>[] {
  return [
    { id: 'edit.undo', label: 'Undo', keys: ['Mod+Z'], run: () => reverse(review, 'undo') },
    { id: 'edit.redo', label: 'Redo', keys: ['Mod+Y', 'Mod+Shift+Z'], run: () => reverse(review, 'redo') },
    { id: 'history.tab', label: 'Show or leave the history', keys: ['O'], run: () => review.toggleTab('history') },
  ];
}
