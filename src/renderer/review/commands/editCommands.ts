import { type Beat, firstAtOrAfter } from '../../../core/beats/beats.ts';
import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import { addBeat, deleteBeats, moveBeats, peakNear } from '../beatEdits.ts';
import type { Review } from '../Review.ts';

const LARGE_NUDGE_S = 0.01;

/** No beat is edited unseen: if the selection is off screen, the view goes back to it. */
function revealSelection({ viewport, state, selection }: Review): void {
  if (selection.endS < viewport.startS || selection.startS > viewport.endS) viewport.centre(state.cursorS);
}

export function withSelected(review: Review, act: (beats: Beat[]) => unknown): () => Promise<void> {
  return async () => {
    const beats = review.selectedBeats;
    if (beats.length === 0) return showToast('No beat is selected. Click one, or step to one with ← and →.');
    revealSelection(review);
    await act(beats);
  };
}

export function editCommands(review: Review): Omit<Command, 'group'>[] {
  const nudge = (by: () => number): (() => Promise<void>) =>
    withSelected(review, (beats) => moveBeats(review, beats, by()));
  const largeNudge = (): number => Math.max(2, Math.round(LARGE_NUDGE_S * review.beats.rate));
  const addAtCursor = (snaps: boolean): Promise<void> => {
    revealSelection(review);
    return addBeat(review, review.state.cursorS, snaps);
  };
  const addMidway = async (): Promise<void> => {
    const { samples, rate } = review.beats;
    const next = firstAtOrAfter(samples, Math.round(review.state.cursorS * rate) + 1);
    if (next === 0 || next === samples.length) return showToast('The cursor is not between two beats. Add one with A.');
    await addBeat(review, (samples[next - 1] + samples[next]) / 2 / rate, true);
    revealSelection(review);
  };
  const snapSelected = async (beats: Beat[]): Promise<void> => {
    if (beats.length > 1) return showToast('Select one beat to snap.');
    const { rate } = review.beats;
    const peakS = await peakNear(review, beats[0].sample / rate);
    await moveBeats(review, beats, Math.round(peakS * rate) - beats[0].sample);
  };
  return [
    { id: 'beat.add', label: 'Add a beat at the peak by the cursor', keys: ['A'], run: () => addAtCursor(true) },
    {
      id: 'beat.addExact',
      label: 'Add a beat exactly at the cursor',
      keys: ['Shift+A'],
      run: () => addAtCursor(false),
    },
    { id: 'beat.addMidway', label: 'Add a missed beat midway to the next', keys: ['I'], repeat: false, run: addMidway },
    {
      id: 'beat.delete',
      label: 'Delete the selected beats',
      keys: ['D', 'Delete', 'Backspace'],
      repeat: false,
      run: withSelected(review, (beats) => deleteBeats(review, beats)),
    },
    { id: 'beat.earlier', label: 'Nudge a sample earlier', keys: [','], run: nudge(() => -1) },
    { id: 'beat.later', label: 'Nudge a sample later', keys: ['.'], run: nudge(() => 1) },
    { id: 'beat.muchEarlier', label: 'Nudge 10 ms earlier', keys: ['<'], run: nudge(() => -largeNudge()) },
    { id: 'beat.muchLater', label: 'Nudge 10 ms later', keys: ['>'], run: nudge(largeNudge) },
    { id: 'beat.snap', label: 'Snap the beat to its peak', keys: ['K'], run: withSelected(review, snapSelected) },
  ];
}
