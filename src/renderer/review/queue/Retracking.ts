import { createStore } from 'zustand/vanilla';
import { applyChange, type BeatChange } from '../../../core/beats/beatChange.ts';
import type { Beats } from '../../../core/beats/beats.ts';
import { describeChange } from '../../../core/review/describeChange.ts';
import { changeBetween, withoutEdited } from '../../../core/review/differences.ts';
import { RETRACK_LABEL } from '../../../core/review/retrack.ts';
import { type Reach, retrackPlan } from '../../../core/review/retrackPlan.ts';
import { api } from '../../connection/api.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';
import { editFetal } from './editFetal.ts';
import { blockInput } from './SignalCheck.ts';

export interface RetrackingState {
  /** From 0 to 1 while it runs. */
  readonly progress: number | null;
  readonly proposal: BeatChange | null;
}

/** Re-tracking from the annotator's corrections. It only proposes: nothing is stored before `accept`. */
export class Retracking {
  readonly store = createStore<RetrackingState>(() => ({ progress: null, proposal: null }));
  readonly #review: Review;
  #madeFor: Beats | undefined;
  /** Only the latest run may go on. */
  #run = 0;

  constructor(review: Review) {
    this.#review = review;
  }

  async start(reach: Reach): Promise<void> {
    const { editor, state } = this.#review;
    const run = ++this.#run;
    this.store.setState({ progress: 0, proposal: null });
    try {
      // The back end reads from the log where beats were deleted.
      await editor.settled();
      const { fetal, maternal } = editor.store.getState();
      const plan = retrackPlan(state.recording, state.cursorS, reach);
      let beats = fetal.beats;
      for (const [done, { block, span }] of plan.entries()) {
        const input = blockInput(state.recording.id, block, { fetal: beats, maternal: maternal.beats });
        beats = applyChange(beats, await api.call('queue.retrack', { ...input, span, beatSetId: fetal.setId }));
        if (run !== this.#run) return;
        this.store.setState({ progress: (done + 1) / plan.length });
      }
      this.#propose(changeBetween(fetal.beats, beats), fetal.beats);
      if (!this.store.getState().proposal) {
        showToast('Re-tracking changes nothing here. Where beats are lacking, mark a few in a row and try again.');
      }
    } finally {
      if (run === this.#run) this.store.setState({ progress: null });
    }
  }

  /** The annotator's own edits win over the proposal, wherever the two meet. */
  followEdits(): void {
    const { proposal } = this.store.getState();
    if (proposal && this.#madeFor) this.#propose(proposal, this.#madeFor);
  }

  async accept(): Promise<void> {
    const { proposal } = this.store.getState();
    if (!proposal) return showToast('There is no proposal to accept. Press T to re-track.');
    await editFetal(this.#review, `${RETRACK_LABEL}: ${describeChange(proposal, this.#review.beats.rate)}`, proposal);
  }

  /** Also stops a run. */
  discard(): void {
    this.#run++;
    this.store.setState({ progress: null, proposal: null });
  }

  #propose(change: BeatChange, madeFor: Beats): void {
    this.#madeFor = this.#review.editor.store.getState().fetal.beats;
    const proposal = withoutEdited(change, madeFor, this.#madeFor);
    this.store.setState({ proposal: proposal.remove.length + proposal.put.length > 0 ? proposal : null });
  }
}
