import { createStore, type StoreApi } from 'zustand/vanilla';
import type { BeatChange } from '../../core/beats/beatChange.ts';
import type { Beat, Beats, Heart } from '../../core/beats/beats.ts';
import { beatsBetween } from '../../core/beats/beatsBetween.ts';
import { sourceKey } from '../../core/display/tileGrid.ts';
import { durationS } from '../../core/recording/recording.ts';
import type { RouteOutput } from '../../main/api/api.ts';
import type { RecordingDetail, RunSummary, StoredSegment } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import type { Ghost, Lane, Overlay } from '../strip/lanes.ts';
import { type Stretch, Viewport } from '../strip/Viewport.ts';
import { isActive, useJobs } from '../ui/jobs.ts';
import { showError, showToast } from '../ui/toasts.ts';
import { BeatEditor, HEARTS } from './BeatEditor.ts';
import { ownSet, runBehind, setToShow } from './beatSets.ts';
import { Gallery } from './gallery/Gallery.ts';
import { InOrder } from './InOrder.ts';
import { lastExtraction } from './lastExtraction.ts';
import { ReviewQueue } from './queue/ReviewQueue.ts';
import { parseSavedView, type SavedView, savedViewKey } from './savedView.ts';
import { QualityProposals } from './segments/QualityProposals.ts';
import { type SignalLane, signalLanes } from './signalLanes.ts';

/** What a part of the screen adds to the strip. */
export interface Layer {
  readonly overlays?: readonly Overlay[];
  readonly ghosts?: Partial<Readonly<Record<Heart, readonly Ghost[]>>>;
  /** Further rows of marks, under the two hearts'. */
  readonly rows?: readonly Lane[];
}

export interface ReviewState extends Omit<SavedView, 'startS' | 'spanS'> {
  readonly recording: RecordingDetail;
  /** By `sourceKey`. */
  readonly signals: ReadonlyMap<string, RouteOutput<'signals.describe'>[number]>;
  /** The selection runs from here to the cursor. With none, it is the beat at the cursor, if any. */
  readonly anchorS: number | null;
  /** What a gesture in progress shows, such as where a dragged beat would land. */
  readonly preview: Overlay | null;
  readonly layers: Readonly<Record<string, Layer>>;
  /** The id of the panel's open tab. */
  readonly tab: string;
  /** The segment that keys act on. */
  readonly segmentId: number | null;
  /** Asks for the focus to go to that segment's note. */
  readonly wantsNote: boolean;
  /** Whether the gallery stands in place of the strip. */
  readonly showsGallery: boolean;
  readonly exportJobId: number | null;
}

/** One annotator's work on one recording: all that the screen draws, and all that its commands act on. */
export class Review {
  readonly annotator: string;
  readonly store: StoreApi<ReviewState>;
  readonly viewport: Viewport;
  readonly editor: BeatEditor;
  readonly queue = new ReviewQueue(this);
  readonly quality = new QualityProposals(this);
  readonly gallery = new Gallery(this);
  readonly #actions = new InOrder();
  readonly #refreshes = new InOrder();

  static async open(recordingId: number, annotator: string): Promise<Review> {
    const [recording, saved] = await Promise.all([
      api.call('recordings.get', { id: recordingId, brief: true }),
      api.call('view.get', { key: savedViewKey(recordingId) }),
    ]);
    const review = new Review(recording, annotator, parseSavedView(saved));
    await Promise.all([review.editor.reload(), review.#adopt(recording)]);
    return review;
  }

  private constructor(recording: RecordingDetail, annotator: string, { startS, spanS, ...saved }: SavedView) {
    this.annotator = annotator;
    this.viewport = new Viewport(durationS(recording), recording.rate, { startS, spanS });
    this.editor = new BeatEditor(api, recording.id, recording.rate);
    const unsaved = {
      signals: new Map(),
      anchorS: null,
      preview: null,
      layers: {},
      tab: 'beats',
      segmentId: null,
      wantsNote: false,
      showsGallery: false,
      exportJobId: null,
    };
    this.store = createStore<ReviewState>(() => ({ ...saved, ...unsaved, recording }));
  }

  get state(): ReviewState {
    return this.store.getState();
  }

  /** The beats of the heart that is being edited. */
  get beats(): Beats {
    return this.editor.store.getState()[this.state.heart].beats;
  }

  /** In order of their start. The array stays the same until a segment changes. */
  get segments(): readonly StoredSegment[] {
    return this.editor.store.getState().segments;
  }

  get run(): RunSummary | undefined {
    return runBehind(this.state.recording, this.editor.store.getState().fetal.setId);
  }

  get selection(): Stretch {
    const { cursorS, anchorS } = this.state;
    return { startS: Math.min(cursorS, anchorS ?? cursorS), endS: Math.max(cursorS, anchorS ?? cursorS) };
  }

  get selectedBeats(): Beat[] {
    return beatsBetween(this.beats, this.selection.startS, this.selection.endS);
  }

  get allLanes(): SignalLane[] {
    return signalLanes(this.state.recording, this.run, this.state.filtered);
  }

  get shownLanes(): SignalLane[] {
    const shown = this.allLanes.filter(({ id }) => !this.state.hiddenLaneIds.includes(id));
    return shown.length > 0 ? shown : this.allLanes;
  }

  /** The lane that keys act on, and in which a beat finds its peak. */
  get activeLane(): SignalLane {
    return this.shownLanes.find(({ id }) => id === this.state.activeLaneId) ?? this.shownLanes[0];
  }

  /** Every key and click goes through here, so each sees the outcome of those before it, however fast they come. */
  act(action: () => unknown): void {
    this.#actions.run(action).catch(showError);
  }

  /** Replaces the layer of that name. An empty one draws nothing. */
  draw(name: string, layer: Layer): void {
    this.store.setState(({ layers }) => ({ layers: { ...layers, [name]: layer } }));
  }

  /** Segments are worked on in the strip, so their tab closes the gallery. */
  openTab(tab: string): void {
    this.store.setState({ tab, ...(tab === 'segments' && { showsGallery: false }) });
  }

  /** Opens a tab of the panel, or goes back to the first if it is open. */
  toggleTab(tab: string): void {
    this.openTab(this.state.tab === tab ? 'beats' : tab);
  }

  /** Brings a stretch on screen, or its start if it is longer than the page. */
  showInStrip({ startS, endS }: Stretch): void {
    const { viewport } = this;
    this.store.setState({ showsGallery: false });
    if (viewport.contains(startS) && viewport.contains(endS)) return;
    viewport.centre(endS - startS <= viewport.spanS ? (startS + endS) / 2 : startS);
  }

  /** Puts the cursor on the sample nearest to a time. */
  moveCursor(timeS: number, anchorS: number | null = null): void {
    const { rate, length } = this.state.recording;
    this.store.setState({ cursorS: Math.max(0, Math.min(length - 1, Math.round(timeS * rate))) / rate, anchorS });
  }

  /**
   * Edits the beats shown, and says whether it did. It will not where another set is shown and the annotator already
   * has one: the edit was aimed at beats that their own set may not hold. Nor will it start an empty set that
   * would hide the result of a running extraction.
   */
  async edit(label: string, change: BeatChange): Promise<boolean> {
    const { recording, heart, chosenSetIds } = this.state;
    const own = ownSet(recording, heart, this.annotator);
    const shown = this.editor.store.getState()[heart];
    if (own && own.id !== shown.setId && shown.unsaved.length === 0) {
      await this.chooseSet(heart, null);
      showToast('Nothing was changed: that set is read-only. This is your own set, so make the edit here.');
      return false;
    }
    const job = lastExtraction(useJobs.getState(), recording.id);
    if (shown.setId === null && shown.unsaved.length === 0 && job && isActive(job)) {
      showToast('The beats are still being found. Wait for them, or cancel the extraction to start from none.');
      return false;
    }
    if (chosenSetIds[heart] !== null) this.store.setState({ chosenSetIds: { ...chosenSetIds, [heart]: null } });
    this.editor
      .edit(heart, label, change)
      .then(() => (own ? undefined : this.refresh()))
      .catch(showError);
    return true;
  }

  /** With null, the set that is shown by default. */
  async chooseSet(heart: Heart, setId: number | null): Promise<void> {
    this.store.setState(({ chosenSetIds }) => ({ chosenSetIds: { ...chosenSetIds, [heart]: setId } }));
    await this.#showSets();
  }

  /** Takes in new runs, sets and roles. */
  refresh(): Promise<void> {
    return this.#refreshes.run(async () =>
      this.#adopt(await api.call('recordings.get', { id: this.state.recording.id, brief: true })),
    );
  }

  async #adopt(recording: RecordingDetail): Promise<void> {
    const channels = [true, false].flatMap((filtered) => signalLanes(recording, undefined, filtered));
    const runs = recording.runs.filter(({ hasWaveform }) => hasWaveform);
    const sources = [...channels.map(({ source }) => source), ...runs.map(({ id }) => ({ runId: id }))];
    const unknown = sources.filter((source) => !this.state.signals.has(sourceKey(source)));
    const described = unknown.length > 0 ? await api.call('signals.describe', { sources: unknown }) : [];
    const added = described.map((signal, i) => [sourceKey(unknown[i]), signal] as const);
    this.store.setState(({ signals }) => ({ recording, signals: new Map([...signals, ...added]) }));
    await this.#actions.run(() => this.#showSets());
  }

  async #showSets(): Promise<void> {
    const { recording, chosenSetIds } = this.state;
    for (const heart of HEARTS) {
      const { setId, unsaved } = this.editor.store.getState()[heart];
      const wantedId = setToShow(recording, heart, this.annotator, chosenSetIds[heart])?.id ?? null;
      // A set that the first edit is making, or has just made, is not listed yet, and must stay.
      const isMaking = unsaved.length > 0 && chosenSetIds[heart] === null;
      const isNew = setId !== null && !recording.beatSets.some(({ id }) => id === setId);
      if (wantedId !== setId && !isMaking && !isNew) await this.editor.show(heart, wantedId);
    }
  }
}
