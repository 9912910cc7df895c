import { createStore } from 'zustand/vanilla';
import type { BeatChange } from '../../../core/beats/beatChange.ts';
import type { Beats } from '../../../core/beats/beats.ts';
import { isReviewed } from '../../../core/beats/reviewed.ts';
import { durationS } from '../../../core/recording/recording.ts';
import { proposeChange } from '../../../core/review/proposeChange.ts';
import { type Queue, type QueuedStretch, type QueueSets, reviewQueue } from '../../../core/review/reviewQueue.ts';
import { api } from '../../connection/api.ts';
import { ConnectionLost } from '../../connection/ConnectionLost.ts';
import type { Ghost, Overlay } from '../../strip/lanes.ts';
import { messageOf } from '../../ui/toasts.ts';
import { useBackend } from '../../ui/workspace.ts';
import type { Review } from '../Review.ts';
import { Retracking } from './Retracking.ts';
import { SignalCheck } from './SignalCheck.ts';

export interface QueueState extends Queue {
  /** The order of `stretches`. */
  readonly order: 'doubt' | 'time';
  /** The stretch at the cursor, and the change that the signal suggests there. */
  readonly current: QueuedStretch | null;
  readonly fix: BeatChange | null;
  readonly checkedShare: number;
  /** Why the beats cannot be checked against the signal. */
  readonly problem: string | null;
}

/** The signal is asked again once the keys have rested this long. */
const RECHECK_MS = 300;
/** A fix verifies what it puts in, so all of it must be seen. Re-tracking is the way to fill a longer silence. */
const LONGEST_FIX_S = 10;
/** The newest methods' sets that have a say. */
const MOST_RIVALS = 4;
/** So many blocks around the cursor, over half an hour, are ranked at once. The rest follow, a few between two frames. */
const BLOCKS_AT_ONCE = 40;
const BLOCKS_A_TURN = 8;
/** A longer list costs more to rank and draw, so it takes in what is found far from the cursor less often. */
const RANK_MS_A_MINUTE = 1;

/** The queue of the fetal set that is shown. It follows each edit at once, and the signal's word on it soon after. */
export class ReviewQueue {
  readonly store = createStore<QueueState>(() => ({
    stretches: [],
    errorsLeft: 0,
    order: 'doubt',
    current: null,
    fix: null,
    checkedShare: 0,
    problem: null,
  }));
  readonly retracking: Retracking;
  /** The place in the list of the stretch that was last visited, which it keeps for the next one when it is settled. */
  lastIndex = 0;
  readonly #review: Review;
  #check: SignalCheck | undefined;
  #rivals: { readonly ids: string; readonly sets: readonly Beats[] } = { ids: '', sets: [] };
  #roles = '';
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isChecking = false;
  #activeAtMs = -Infinity;
  #rankedAtMs = -Infinity;

  constructor(review: Review) {
    this.#review = review;
    this.retracking = new Retracking(review);
  }

  get state(): QueueState {
    return this.store.getState();
  }

  /** The queue is the machine's word on the beats, which a blind annotator may have chosen not to hear. */
  get isHidden(): boolean {
    return useBackend.getState().workspace?.blinding === 'all';
  }

  /** Keeps the queue up to date, until the returned function is called. */
  follow(): () => void {
    const review = this.#review;
    const stops = [
      review.editor.store.subscribe((now, old) => {
        const sameBeats = now.fetal.beats === old.fetal.beats && now.maternal.beats === old.maternal.beats;
        if (!sameBeats || now.segments !== old.segments || now.fetal.setId !== old.fetal.setId) this.#update();
      }),
      review.store.subscribe((now, old) => {
        if (now.recording !== old.recording) this.#update();
        else if (now.cursorS !== old.cursorS) this.#locate();
      }),
      this.retracking.store.subscribe(() => this.#draw()),
      ...[review.viewport.store, review.editor.store].map((store) =>
        store.subscribe(() => (this.#activeAtMs = performance.now())),
      ),
      api.onStatus((status) => status === 'connected' && this.#update()),
    ];
    this.#update();
    return () => {
      for (const stop of stops) stop();
      clearTimeout(this.#timer);
      this.retracking.discard();
      this.#check = undefined;
    };
  }

  toggleOrder(): void {
    this.store.setState({ order: this.state.order === 'doubt' ? 'time' : 'doubt' });
    this.lastIndex = 0;
    this.#rank();
  }

  /** In samples. */
  get #cursor(): number {
    return this.#review.state.cursorS * this.#review.state.recording.rate;
  }

  #sets(): QueueSets {
    const { fetal, maternal } = this.#review.editor.store.getState();
    return { fetal: fetal.beats, maternal: maternal.beats, rivals: this.#rivals.sets };
  }

  #update(): void {
    const { recording } = this.#review.state;
    const { setId, beats } = this.#review.editor.store.getState().fetal;
    const roles = recording.channels.map(({ role }) => role).join();
    const hasSet = !this.isHidden && (setId !== null || beats.samples.length > 0);
    if (!hasSet || roles !== this.#roles) this.#check = undefined;
    this.#roles = roles;
    if (hasSet) (this.#check ??= new SignalCheck(recording, this.#sets())).update(this.#sets());
    this.retracking.followEdits();
    this.#rank();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#checkAll(), RECHECK_MS);
  }

  async #checkAll(): Promise<void> {
    if (this.#isChecking) return;
    this.#isChecking = true;
    try {
      const { recording } = this.#review.state;
      for (;;) {
        await this.#rested();
        await this.#loadRivals();
        if (performance.now() - this.#rankedAtMs > RANK_MS_A_MINUTE * (durationS(recording) / 60)) this.#rank();
        if (this.#check?.workOut(this.#cursor, BLOCKS_A_TURN)) {
          await new Promise((resolve) => setTimeout(resolve));
          continue;
        }
        const block = await this.#check?.checkNext(this.#cursor);
        if (!block) break;
        if (block.start <= this.#cursor && this.#cursor < block.end) this.#rank();
      }
      this.#rank();
      this.store.setState({ problem: null });
    } catch (error) {
      this.#rank();
      // The window reports that itself, and the check goes on when the connection is back.
      if (!(error instanceof ConnectionLost)) this.store.setState({ problem: messageOf(error) });
    } finally {
      this.#isChecking = false;
    }
  }

  /** Checking a block takes a core for a moment, and on a small machine scrolling and editing need both. */
  async #rested(): Promise<void> {
    while (performance.now() - this.#activeAtMs < RECHECK_MS / 2)
      await new Promise((resolve) => setTimeout(resolve, RECHECK_MS / 2));
  }

  /** The set that is shown is no rival to itself, nor is the one that it was copied from. */
  async #loadRivals(): Promise<void> {
    const { beatSets } = this.#review.state.recording;
    const shown = beatSets.find(({ id }) => id === this.#review.editor.store.getState().fetal.setId);
    const ids = beatSets
      .filter(
        ({ heart, origin, id }) =>
          heart === 'fetal' && origin === 'method' && id !== shown?.id && id !== shown?.copiedFromId,
      )
      .slice(-MOST_RIVALS)
      .map(({ id }) => id);
    if (!shown || ids.join() === this.#rivals.ids) return;
    const stored = await Promise.all(ids.map((beatSetId) => api.call('beats.get', { beatSetId })));
    this.#rivals = { ids: ids.join(), sets: stored.map(({ beats }) => beats) };
    this.#check?.update(this.#sets());
  }

  #rank(): void {
    const { segments, state } = this.#review;
    this.#rankedAtMs = performance.now();
    this.#check?.workOut(this.#cursor, BLOCKS_AT_ONCE);
    const { stretches, errorsLeft } = this.#check
      ? reviewQueue(this.#check.doubts, this.#sets().fetal, state.recording.length, segments)
      : { stretches: [], errorsLeft: 0 };
    this.store.setState({
      stretches: this.state.order === 'time' ? stretches.toSorted((a, b) => a.startS - b.startS) : stretches,
      errorsLeft,
      checkedShare: this.#check?.checkedShare ?? 0,
    });
    this.#locate();
  }

  #locate(): void {
    const { cursorS } = this.#review.state;
    const current = this.state.stretches.find(({ startS, endS }) => startS <= cursorS && cursorS <= endS) ?? null;
    if (current === this.state.current) return;
    this.store.setState({ current, fix: current && this.#fixFor(current) });
    this.#draw();
  }

  #fixFor({ startS, endS }: QueuedStretch): BeatChange | null {
    const { fetal } = this.#sets();
    const span = { start: Math.round(startS * fetal.rate), end: Math.round(endS * fetal.rate) + 1 };
    const { block, opinion } = this.#check?.at((span.start + span.end) / 2) ?? {};
    if (!block || !opinion || endS - startS > LONGEST_FIX_S) return null;
    const fix = proposeChange(fetal, { beats: opinion.beats, block }, span, ({ flag }) => isReviewed(flag));
    return fix.remove.length + fix.put.length > 0 ? fix : null;
  }

  #draw(): void {
    const { rate } = this.#review.state.recording;
    const { proposal } = this.retracking.store.getState();
    const { remove = [], put = [] } = proposal ?? this.state.fix ?? {};
    const ghosts = [
      ...remove.map((sample): Ghost => ({ timeS: sample / rate, action: 'remove' })),
      ...put.map(({ sample }): Ghost => ({ timeS: sample / rate, action: 'add' })),
    ];
    const { current } = this.state;
    // A second tint sets the stretch that the keys act on apart from those beside it.
    const overlays: Overlay[] = current && !proposal ? [{ ...current, colour: 'warning' }] : [];
    this.#review.draw('queue', { overlays, ghosts: { fetal: ghosts } });
  }
}
