import { createStore, type StoreApi } from 'zustand/vanilla';
import { SAME_BEAT_S } from '../../../core/agreement/alignSets.ts';
import type { Disagreement } from '../../../core/agreement/buildConsensus.ts';
import { applyChange } from '../../../core/beats/beatChange.ts';
import { type Beats, Flag } from '../../../core/beats/beats.ts';
import { beatsBetween } from '../../../core/beats/beatsBetween.ts';
import { differingSpan } from '../../../core/beats/differingSpan.ts';
import { sourceKey } from '../../../core/display/tileGrid.ts';
import { durationS } from '../../../core/recording/recording.ts';
import { clamp } from '../../../core/signal/statistics.ts';
import type { RouteOutput } from '../../../main/api/api.ts';
import type { RecordingDetail } from '../../../main/api/model.ts';
import type { AdjudicationState, Verdict } from '../../../main/api/teamModel.ts';
import { api } from '../../connection/api.ts';
import { SNAP_REACH_S } from '../../review/beatEdits.ts';
import { runBehind, setsOf } from '../../review/beatSets.ts';
import { InOrder } from '../../review/InOrder.ts';
import { FETAL_ECG_LANE, type SignalLane, signalLanes } from '../../review/signalLanes.ts';
import { Viewport } from '../../strip/Viewport.ts';
import { showError, showToast } from '../../ui/toasts.ts';

/** A few beats on each side: enough for the rhythm, and marks 10 ms apart can still be told apart. */
const SPAN_S = 3;

export interface AdjudicatorState extends RouteOutput<'adjudication.open'> {
  readonly recording: RecordingDetail;
  /** By `sourceKey`. */
  readonly signals: ReadonlyMap<string, RouteOutput<'signals.describe'>[number]>;
  /** The mother's beats, to judge fetal ones by. */
  readonly maternal: Beats | null;
  /** Of the disagreement on screen. */
  readonly index: number;
  readonly filtered: boolean;
  readonly gain: number;
}

/** One sitting at an adjudication: all that its screen draws, and all that its keys act on. */
export class Adjudicator {
  readonly store: StoreApi<AdjudicatorState>;
  readonly viewport: Viewport;
  readonly #actions = new InOrder();

  static async open(recordingId: number, setIds: readonly number[]): Promise<Adjudicator> {
    const opened = await api.call('adjudication.open', { setIds: [...setIds] });
    const recording = await api.call('recordings.get', { id: recordingId, brief: true });
    const run = runBehind(recording, opened.sources[0].id);
    const sources = [true, false]
      .flatMap((filtered) => signalLanes(recording, run, filtered))
      .map(({ source }) => source);
    const described = await api.call('signals.describe', { sources });
    const signals = new Map(described.map((signal, i) => [sourceKey(sources[i]), signal]));
    const maternalSet = opened.heart === 'fetal' ? setsOf(recording, 'maternal').at(-1) : undefined;
    const maternal = maternalSet ? (await api.call('beats.get', { beatSetId: maternalSet.id })).beats : null;
    return new Adjudicator({ ...opened, recording, signals, maternal, index: 0, filtered: true, gain: 1 });
  }

  private constructor(state: AdjudicatorState) {
    this.store = createStore(() => state);
    this.viewport = new Viewport(durationS(state.recording), state.recording.rate, { startS: 0, spanS: SPAN_S });
    this.goTo(state.disagreements.findIndex(({ decision }) => !decision));
  }

  get state(): AdjudicatorState {
    return this.store.getState();
  }

  get current(): Disagreement | undefined {
    return this.state.disagreements.at(this.state.index);
  }

  /** Of the disagreement on screen. */
  get timeS(): number {
    return (this.current?.sample ?? 0) / this.state.recording.rate;
  }

  get lanes(): SignalLane[] {
    const { recording, sources, filtered } = this.state;
    return signalLanes(recording, runBehind(recording, sources[0].id), filtered);
  }

  /** Every key and click goes through here, so each decides the disagreement that the one before it led to. */
  act(action: () => unknown): void {
    this.#actions.run(action).catch(showError);
  }

  goTo(index: number): void {
    this.store.setState({ index: clamp(index, 0, Math.max(0, this.state.disagreements.length - 1)) });
    this.viewport.centre(this.timeS);
  }

  /** After the last, it starts again from the first. */
  goToUndecided(): void {
    const open = this.state.disagreements.flatMap(({ decision }, i) => (decision ? [] : [i]));
    this.goTo(open.find((i) => i > this.state.index) ?? open.at(0) ?? this.state.index);
  }

  async decide(verdict: Verdict): Promise<void> {
    if (!this.current) return;
    const { consensusId } = this.state;
    this.#adopt(await api.call('adjudication.decide', { consensusId, key: this.current.key, verdict }));
    this.goToUndecided();
  }

  /** Decides for a beat of the adjudicator's own, on the peak near a time. */
  async placeBeat(nearS: number, laneId?: string): Promise<void> {
    const { heart, beats, recording } = this.state;
    if (Math.abs(nearS - this.timeS) > 2 * SAME_BEAT_S) {
      return showToast('That is too far from this disagreement to be the same beat.');
    }
    const lanes = this.lanes.filter(({ id }) => heart === 'fetal' || id !== FETAL_ECG_LANE);
    const { source } = lanes.find(({ id }) => id === laneId) ?? lanes[0];
    const neighboursS = beatsBetween(beats, nearS - 2, nearS + 2).map(({ sample }) => sample / beats.rate);
    const peakS = await api.call('signals.snap', { source, nearS, reachS: SNAP_REACH_S[heart], neighboursS });
    const sample = Math.min(recording.length - 1, Math.round(peakS * beats.rate));
    await this.decide({ own: { sample, flag: Flag.Verified } });
  }

  async reverse(direction: 'undo' | 'redo'): Promise<void> {
    this.#adopt(await api.call(`adjudication.${direction}`, { consensusId: this.state.consensusId }));
    this.goTo(this.state.index);
  }

  /** Takes in what annotators, another adjudicator or another window do meanwhile, until the returned function is called. */
  follow(): () => void {
    const reload = (): void =>
      this.act(async () => {
        const key = this.current?.key;
        this.#adopt(await api.call('adjudication.open', { setIds: this.state.sources.map(({ id }) => id) }));
        if (this.current?.key !== key) this.goTo(this.state.index);
      });
    const stopEvents = api.subscribe((event) => {
      if (event.type !== 'edit') return;
      const { beatSetId, before, after } = event.edit;
      const { beats, consensusId } = this.state;
      const change = { remove: before.beats.map(({ sample }) => sample), put: after.beats };
      const isNewDecision = beatSetId === consensusId && differingSpan(beats, applyChange(beats, change)) !== null;
      if (isNewDecision || this.state.sources.some(({ id }) => id === beatSetId)) reload();
    });
    const stopStatus = api.onStatus((status) => status === 'connected' && reload());
    return () => {
      stopEvents();
      stopStatus();
    };
  }

  #adopt(state: AdjudicationState): void {
    const wantedKey = state.touchedKey ?? this.current?.key;
    const found = state.disagreements.findIndex(({ key }) => key === wantedKey);
    this.store.setState({ ...state, index: found >= 0 ? found : this.state.index });
  }
}
