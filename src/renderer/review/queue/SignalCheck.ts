import { type Beats, listBeats } from '../../../core/beats/beats.ts';
import { differingSpan } from '../../../core/beats/differingSpan.ts';
import type { Span } from '../../../core/extraction/blocks/block.ts';
import { beatsWithin, type ReviewBlock, reviewBlocks, sameWithin } from '../../../core/review/reviewBlocks.ts';
import { type BlockDoubts, blockDoubts, type QueueSets } from '../../../core/review/reviewQueue.ts';
import type { SecondOpinion } from '../../../core/review/secondOpinion.ts';
import type { RouteInput } from '../../../main/api/api.ts';
import type { RecordingDetail } from '../../../main/api/model.ts';
import { api } from '../../connection/api.ts';

interface BlockState {
  readonly block: ReviewBlock;
  doubts?: BlockDoubts;
  /** Whether `doubts` has yet to follow the beats and the opinion. */
  isStale: boolean;
  opinion?: SecondOpinion;
  /** Whether the opinion was given on the beats as they are now. */
  isCurrent: boolean;
}

/** An opinion serves until the next one comes, unless the count of beats has changed by more than this share. */
const MOST_CHANGE = 0.1;

export function blockInput(recordingId: number, block: Span, sets: QueueSets): RouteInput<'queue.opinion'> {
  const [fetal, maternal] = [sets.fetal, sets.maternal].map((beats) => listBeats(beatsWithin(beats, block)));
  return { recordingId, block: { start: block.start, end: block.end }, fetal, maternal };
}

/** The doubts of each block of a recording. An edit costs only the blocks that it touches. */
export class SignalCheck {
  readonly #recordingId: number;
  readonly #states: readonly BlockState[];
  #sets: QueueSets;

  constructor({ id, length, rate }: RecordingDetail, sets: QueueSets) {
    this.#recordingId = id;
    this.#states = reviewBlocks(length, rate).map((block) => ({ block, isStale: true, isCurrent: false }));
    this.#sets = sets;
  }

  /** As far as they are worked out: a day's would hold the screen up for a second. */
  get doubts(): BlockDoubts[] {
    return this.#states.flatMap(({ doubts }) => doubts ?? []);
  }

  /** Works out the stale doubts of up to `count` blocks, the nearest to a sample first. Returns false if none was. */
  workOut(sample: number, count: number): boolean {
    const stale = this.#nearestFirst(sample, ({ isStale }) => isStale);
    for (const state of stale.slice(0, count)) {
      state.doubts = blockDoubts(this.#sets, state.block, state.opinion);
      state.isStale = false;
    }
    return stale.length > 0;
  }

  /** The share of the blocks on which the signal has been asked at all. */
  get checkedShare(): number {
    return this.#states.filter(({ opinion }) => opinion).length / this.#states.length;
  }

  at(sample: number): Pick<BlockState, 'block' | 'opinion'> | undefined {
    return this.#states.findLast(({ block }) => block.own.start <= sample);
  }

  update(sets: QueueSets): void {
    const old = this.#sets;
    this.#sets = sets;
    const spans = [differingSpan(old.fetal, sets.fetal), differingSpan(old.maternal, sets.maternal)];
    for (const state of this.#states) {
      if (sets.rivals !== old.rivals) state.isStale = true;
      const isNear = spans.some((span) => span && span.start < state.block.end && span.end > state.block.start);
      if (!isNear || sameBlock(old, sets, state.block)) continue;
      const count = (beats: Beats): number => beatsWithin(beats, state.block).samples.length;
      if (Math.abs(count(sets.fetal) - count(old.fetal)) > MOST_CHANGE * count(old.fetal)) state.opinion = undefined;
      state.isStale = true;
      state.isCurrent = false;
    }
  }

  /** Asks the signal about the block nearest to a sample that needs it. Returns that block, or null if none does. */
  async checkNext(sample: number): Promise<Span | null> {
    const state = this.#nearestFirst(sample, ({ isCurrent }) => !isCurrent).at(0);
    if (!state) return null;
    const asked = this.#sets;
    const opinion = await api.call('queue.opinion', blockInput(this.#recordingId, state.block, asked));
    if (sameBlock(asked, this.#sets, state.block)) Object.assign(state, { opinion, isStale: true, isCurrent: true });
    return state.block;
  }

  #nearestFirst(sample: number, isWanted: (state: BlockState) => boolean): BlockState[] {
    const distance = ({ block }: BlockState): number => Math.abs((block.start + block.end) / 2 - sample);
    return this.#states.filter(isWanted).sort((a, b) => distance(a) - distance(b));
  }
}

function sameBlock(a: QueueSets, b: QueueSets, block: Span): boolean {
  return sameWithin(a.fetal, b.fetal, block) && sameWithin(a.maternal, b.maternal, block);
}
