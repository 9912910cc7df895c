import { createStore, type StoreApi } from 'zustand/vanilla';
import { BLOCK_S, blocksBetween } from '../../../core/quality/blockBeats.ts';
import { type Quality, type QualityRun, qualityRuns } from '../../../core/quality/qualitySegments.ts';
import { api } from '../../connection/api.ts';
import type { Bar } from '../../strip/lanes.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import { coalesce } from '../../ui/coalesce.ts';
import { messageOf } from '../../ui/toasts.ts';
import { laneBeats, showsHeart } from '../laneBeats.ts';
import type { Review } from '../Review.ts';
import type { SignalLane } from '../signalLanes.ts';
import { KINDS } from './segmentKinds.ts';

/** Grading this much takes seconds. Of a longer page, where a grade is under a pixel wide, the middle is graded. */
export const LONGEST_GRADED_S = 3600;

interface GradedBlock {
  /** The request that it answers. It is graded again when a beat in it is added, moved or deleted. */
  readonly asked: string;
  readonly grades: readonly Quality[];
}

interface ProposalState {
  /** By lane. */
  readonly runs: Readonly<Partial<Record<string, readonly QualityRun[]>>>;
  readonly failure: string | null;
}

/** The quality that each lane seems to have, given the beats shown. Nothing is stored until it is adopted. */
export class QualityProposals {
  readonly store: StoreApi<ProposalState> = createStore<ProposalState>(() => ({ runs: {}, failure: null }));
  readonly #review: Review;
  readonly #graded = new Map<string, Map<number, GradedBlock>>();

  constructor(review: Review) {
    this.#review = review;
  }

  /** Why a lane has no proposal, or null if it has one. */
  obstacle(lane: SignalLane): string | null {
    const { setId, beats } = this.#review.editor.store.getState().fetal;
    if (setId === null && beats.samples.length === 0) return 'A quality is proposed once there are fetal beats.';
    if (lane.isReconstructed) return 'A network makes any signal look clean. Choose a measured lane with ↑ and ↓.';
    return showsHeart(lane, 'fetal') ? null : `${lane.label} holds no fetal ECG. Choose another lane with ↑ and ↓.`;
  }

  barsOf(laneId: string): Bar[] | undefined {
    return this.store.getState().runs[laneId]?.map(({ startS, endS, kind }) => ({
      startS,
      endS,
      colour: KINDS[kind].colour,
      label: KINDS[kind].label[0],
    }));
  }

  /** Runs that cover at least this stretch. */
  async runsIn(lane: SignalLane, { startS, endS }: Stretch): Promise<readonly QualityRun[]> {
    for (const block of blocksBetween(startS, endS)) await this.#grade(lane, block);
    return this.store.getState().runs[lane.id] ?? [];
  }

  /** Keeps the page graded, until the returned function is called. */
  follow(): () => void {
    const review = this.#review;
    let wanted = '';
    let round = 0;
    const gradePage = coalesce(async () => {
      const begun = round;
      try {
        for (const block of this.#blocksOnPage()) {
          for (const lane of review.shownLanes.filter((each) => !this.obstacle(each))) {
            if (round !== begun || !wanted) return;
            await this.#grade(lane, block);
          }
        }
        if (this.store.getState().failure) this.store.setState({ failure: null });
      } catch (error) {
        this.store.setState({ failure: messageOf(error) });
      }
    });
    const restart = (): void => {
      round++;
      gradePage();
    };
    // Scrolling calls this at every frame, and mostly brings nothing new.
    const onView = (): void => {
      const now = JSON.stringify([this.#blocksOnPage(), review.shownLanes]);
      if (now === wanted) return;
      wanted = now;
      restart();
    };
    const stops = [
      review.viewport.store.subscribe(onView),
      review.store.subscribe(onView),
      review.editor.store.subscribe(restart),
    ];
    onView();
    return () => {
      wanted = '';
      for (const stop of stops) stop();
    };
  }

  #blocksOnPage(): number[] {
    const { middleS, spanS, durationS } = this.#review.viewport;
    const reachS = Math.min(spanS, LONGEST_GRADED_S) / 2 + BLOCK_S / 4;
    return blocksBetween(Math.max(0, middleS - reachS), Math.min(durationS, middleS + reachS));
  }

  async #grade(lane: SignalLane, block: number): Promise<void> {
    const request = laneBeats(this.#review, lane, 'fetal', block);
    const asked = JSON.stringify(request);
    const blocks = this.#graded.get(lane.id) ?? new Map<number, GradedBlock>();
    this.#graded.set(lane.id, blocks);
    if (blocks.get(block)?.asked === asked) return;
    blocks.set(block, { asked, grades: await api.call('signals.quality', request) });
    const runs = qualityRuns([...blocks].map(([each, { grades }]) => [each, grades] as const));
    this.store.setState((state) => ({ runs: { ...state.runs, [lane.id]: runs } }));
  }
}
