import { createStore, type StoreApi } from 'zustand/vanilla';
import { beatsBetween } from '../../../core/beats/beatsBetween.ts';
import { sourceKey } from '../../../core/display/tileGrid.ts';
import {
  type GalleryBeat,
  ON_MOTHER_S,
  outliersFirst,
  SHAPE_POINTS,
  type ShapedBeat,
  shapeRange,
} from '../../../core/gallery/galleryBeats.ts';
import { BLOCK_S } from '../../../core/quality/blockBeats.ts';
import { api } from '../../connection/api.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import { coalesce } from '../../ui/coalesce.ts';
import { select, type Selection, selectionOf, type SelectMode } from '../../ui/selection.ts';
import { messageOf } from '../../ui/toasts.ts';
import { beatNear } from '../beatEdits.ts';
import { laneBeats, showsHeart } from '../laneBeats.ts';
import type { Review } from '../Review.ts';
import type { SignalLane } from '../signalLanes.ts';

/** Of a longer recording, the gallery holds this much around the page. */
const LONGEST_PART_S = 1800;

export interface GalleryState {
  /** In the order shown. A beat is known by its sample. */
  readonly beats: readonly GalleryBeat[];
  readonly order: 'likeness' | 'time';
  readonly selection: Selection<number>;
  readonly cursor: number;
  readonly part: Stretch;
  /** The values at the foot and the top of a picture. Null until the shapes have come. */
  readonly range: readonly [low: number, high: number] | null;
  /** The share of the shapes that has come. */
  readonly progress: number;
  readonly failure: string | null;
}

/** The beats of the heart being edited, each with its shape in one lane. It follows edits while it is open. */
export class Gallery {
  readonly store: StoreApi<GalleryState> = createStore<GalleryState>(() => ({
    beats: [],
    order: 'likeness',
    selection: selectionOf<number>(null),
    cursor: 0,
    part: { startS: 0, endS: 0 },
    range: null,
    progress: 0,
    failure: null,
  }));
  /** How many pictures make a row and a screenful. */
  layout = { columns: 1, rows: 1 };
  /** The beats whose picture has been on screen. */
  readonly seen = new Set<number>();
  readonly #review: Review;
  /** A beat keeps its likeness while others are deleted, so that the order does not shift under the annotator. */
  #shapes = new Map<number, ShapedBeat>();
  #subject = '';

  constructor(review: Review) {
    this.#review = review;
  }

  get state(): GalleryState {
    return this.store.getState();
  }

  get lanes(): SignalLane[] {
    return this.#review.shownLanes.filter((lane) => showsHeart(lane, this.#review.state.heart));
  }

  get lane(): SignalLane {
    const { activeLane } = this.#review;
    return this.lanes.find(({ id }) => id === activeLane.id) ?? this.lanes.at(0) ?? activeLane;
  }

  get selectedBeats(): GalleryBeat[] {
    const { beats, selection } = this.state;
    return beats.filter(({ sample }) => selection.ids.has(sample));
  }

  /** With null for the mode, the cursor moves and the selection stays. */
  moveCursor(index: number, mode: SelectMode | null): void {
    const { beats, selection } = this.state;
    if (beats.length === 0) return;
    const cursor = Math.max(0, Math.min(beats.length - 1, index));
    const samples = beats.map(({ sample }) => sample);
    this.store.setState({ cursor, selection: mode ? select(selection, samples, samples[cursor], mode) : selection });
  }

  /** The cursor goes to the first of them. */
  selectAll(chosen: readonly GalleryBeat[]): void {
    const ids = new Set(chosen.map(({ sample }) => sample));
    const first = this.state.beats.findIndex(({ sample }) => ids.has(sample));
    const cursor = first < 0 ? this.state.cursor : first;
    this.store.setState({ cursor, selection: { ids, anchor: this.state.beats.at(cursor)?.sample ?? null } });
  }

  /** Takes note that the rows `[top, bottom)` are on screen. */
  noteLayout(columns: number, top: number, bottom: number): void {
    this.layout = { columns, rows: Math.max(1, bottom - top - 1) };
    for (const { sample } of this.state.beats.slice(top * columns, bottom * columns)) this.seen.add(sample);
  }

  toggleOrder(): void {
    this.store.setState(({ order }) => ({ order: order === 'time' ? 'likeness' : 'time' }));
    this.#publish();
  }

  /** Keeps the gallery filled, until the returned function is called. */
  follow(): () => void {
    const review = this.#review;
    const { middleS, durationS } = review.viewport;
    const { part } = this.state;
    if (middleS < part.startS || middleS >= part.endS) {
      const startS = Math.max(0, Math.min(durationS - LONGEST_PART_S, middleS - LONGEST_PART_S / 2));
      this.store.setState({ part: { startS, endS: Math.min(durationS, startS + LONGEST_PART_S) } });
    }
    let isOpen = true;
    const fill = coalesce(() =>
      this.#fill(() => isOpen).catch((error: unknown) => this.store.setState({ failure: messageOf(error) })),
    );
    let lastBeats: unknown;
    const update = (): void => {
      if (!this.#takeSubject() && review.beats === lastBeats) return;
      lastBeats = review.beats;
      if (this.state.range) this.#publish();
      fill();
    };
    const stops = [review.store.subscribe(update), review.editor.store.subscribe(update)];
    update();
    return () => {
      isOpen = false;
      for (const stop of stops) stop();
    };
  }

  /** Starts afresh, and says so, if the heart, the lane or the part is another. */
  #takeSubject(): boolean {
    const subject = [this.#review.state.heart, sourceKey(this.lane.source), this.state.part.startS].join();
    if (subject === this.#subject) return false;
    const isSameHeart = this.#subject.startsWith(this.#review.state.heart);
    this.#subject = subject;
    this.#shapes = new Map();
    if (!isSameHeart) this.seen.clear();
    const selection = isSameHeart ? this.state.selection : selectionOf<number>(null);
    this.store.setState({ beats: [], selection, cursor: 0, range: null, progress: 0 });
    return true;
  }

  async #fill(isOpen: () => boolean): Promise<void> {
    const review = this.#review;
    const [shapes, { part }, { rate }, { heart }] = [this.#shapes, this.state, review.beats, review.state];
    const lacking = beatsBetween(review.beats, part.startS, part.endS).filter(({ sample }) => !shapes.has(sample));
    const blocks = [...new Set(lacking.map(({ sample }) => Math.floor(sample / rate / BLOCK_S)))];
    for (const [done, block] of blocks.entries()) {
      const request = laneBeats(review, this.lane, heart, block);
      const answer = await api.call('signals.beatShapes', { ...request, heart });
      if (shapes !== this.#shapes || !isOpen()) return;
      const mother = review.editor.store.getState().maternal.beats;
      for (const [i, timeS] of request.beatsS.entries()) {
        const sample = Math.round(timeS * rate);
        if (Math.floor(timeS / BLOCK_S) !== block || shapes.has(sample)) continue;
        shapes.set(sample, {
          shape: answer.shapes.subarray(i * SHAPE_POINTS, (i + 1) * SHAPE_POINTS),
          likeness: answer.likeness[i],
          isOnMother: heart === 'fetal' && beatNear(mother, timeS, ON_MOTHER_S) !== undefined,
        });
      }
      this.store.setState({ progress: (done + 1) / blocks.length });
    }
    if (blocks.length === 0 && this.state.range) return;
    const range = this.state.beats.length > 0 ? this.state.range : shapeRange([...shapes.values()]);
    this.store.setState({ range, failure: null });
    this.#publish();
  }

  /** The cursor stays on its beat, or at its place if the beat is gone. */
  #publish(): void {
    const { part, order, selection, cursor, beats: old } = this.state;
    const inTime = beatsBetween(this.#review.beats, part.startS, part.endS).flatMap((beat) => {
      const shaped = this.#shapes.get(beat.sample);
      return shaped ? { ...beat, ...shaped } : [];
    });
    const beats = order === 'time' ? inTime : outliersFirst(inTime);
    const ids = new Set(beats.map(({ sample }) => sample).filter((sample) => selection.ids.has(sample)));
    const followed = beats.findIndex(({ sample }) => sample === old.at(cursor)?.sample);
    this.store.setState({
      beats,
      selection: { ...selection, ids },
      cursor: followed >= 0 ? followed : Math.max(0, Math.min(beats.length - 1, cursor)),
    });
    if (old.length === 0 && ids.size === 0) this.moveCursor(0, 'only');
  }
}
