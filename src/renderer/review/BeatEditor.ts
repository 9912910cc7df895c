import { createStore, type StoreApi } from 'zustand/vanilla';
import { applyChange, type BeatChange } from '../../core/beats/beatChange.ts';
import { type Beats, beatsAt, type Heart } from '../../core/beats/beats.ts';
import { differingSpan } from '../../core/beats/differingSpan.ts';
import type { RouteInput, RouteOutput } from '../../main/api/api.ts';
import type { Edit, EditResult, StoredSegment, UndoState } from '../../main/api/model.ts';
import type { api } from '../connection/api.ts';
import { ConnectionLost } from '../connection/ConnectionLost.ts';
import { formatCount } from '../ui/format.ts';
import { messageOf } from '../ui/toasts.ts';
import { InOrder } from './InOrder.ts';

export const HEARTS: readonly Heart[] = ['fetal', 'maternal'];

/** The beats of one heart that are on screen. */
export interface ShownSet {
  readonly setId: number | null;
  /** As they are on disk. */
  readonly stored: Beats;
  /** With the edits that are still on their way there. */
  readonly beats: Beats;
  /** The samples that those edits touch. */
  readonly unsaved: readonly number[];
}

export interface EditorState extends UndoState, Readonly<Record<Heart, ShownSet>> {
  readonly segments: readonly StoredSegment[];
  /** The edits of any kind that the study has not answered yet. */
  readonly savingCount: number;
  /** Of the last edit, if it was not stored. */
  readonly failedLabel: string | null;
}

export type SegmentChange = Pick<RouteInput<'segments.edit'>, 'remove' | 'put'>;

interface PendingEdit extends BeatChange {
  readonly heart: Heart;
  readonly label: string;
}

/**
 * Shows each edit at once, and sends the edits to the study one at a time. Reads go through the same line, so no answer
 * can overtake an edit.
 */
export class BeatEditor {
  readonly store: StoreApi<EditorState>;
  readonly #api: Pick<typeof api, 'call'>;
  readonly #recordingId: number;
  readonly #noBeats: Beats;
  readonly #line = new InOrder();
  readonly #ownSetIds = new Set<number | null>();
  readonly #editIdsMadeHere = new Set<number>();
  /** For each heart, the id of the last edit that its stored beats had when they were read, and of the last applied since. */
  readonly #revisions = { fetal: { read: 0, applied: 0 }, maternal: { read: 0, applied: 0 } };
  #pending: PendingEdit[] = [];

  constructor(connection: Pick<typeof api, 'call'>, recordingId: number, rate: number) {
    this.#api = connection;
    this.#recordingId = recordingId;
    this.#noBeats = beatsAt([], rate);
    const none = { setId: null, stored: this.#noBeats, beats: this.#noBeats, unsaved: [] };
    this.store = createStore<EditorState>(() => ({
      fetal: none,
      maternal: none,
      segments: [],
      undo: null,
      redo: null,
      savingCount: 0,
      failedLabel: null,
    }));
  }

  /** Resolves when every edit made so far is stored or rolled back. */
  settled(): Promise<void> {
    return this.#line.run(() => undefined);
  }

  show(heart: Heart, setId: number | null): Promise<void> {
    return this.#line.run(() => this.#load(heart, setId));
  }

  /**
   * Edits the annotator's own set, which the first edit makes as a copy of the set shown. Rejects if the edit was not
   * stored. The edits behind it are then taken back too, since they may build on it.
   */
  edit(heart: Heart, label: string, change: BeatChange): Promise<void> {
    const edit = { heart, label, ...change };
    this.#pending.push(edit);
    this.#publish(heart);
    const send = async (): Promise<void> => {
      if (!this.#pending.includes(edit)) return;
      const beatSetId = await this.#ownSetId(heart);
      const { remove, put } = change;
      const result = await this.#api.call('beats.edit', { beatSetId, label, remove: [...remove], put: [...put] });
      this.#pending.shift();
      this.#acknowledge(heart, result);
    };
    return this.#save(label, send, () => {
      const laterCount = this.#pending.length - 1;
      this.#pending = [];
      for (const each of HEARTS) this.#publish(each);
      return laterCount;
    });
  }

  /** A segment is shown once it is stored. Resolves with null if nothing had to change. */
  editSegments(label: string, change: SegmentChange): Promise<Edit | null> {
    return this.#save(label, async () => {
      const result = await this.#api.call('segments.edit', { recordingId: this.#recordingId, label, ...change });
      this.#acknowledge(undefined, result);
      return result.edit;
    });
  }

  revert(editId: number): Promise<RouteOutput<'history.revert'>> {
    return this.#save('Revert', async () => {
      const result = await this.#api.call('history.revert', { editId });
      this.#acknowledge(this.#heartShowing(result.edit), result);
      return result;
    });
  }

  /** Resolves with the edit that did the reversing, or null if there was nothing to reverse. */
  reverse(direction: 'undo' | 'redo'): Promise<Edit | null> {
    return this.#save(direction === 'undo' ? 'Undo' : 'Redo', async () => {
      const result = await this.#api.call(`history.${direction}`, { recordingId: this.#recordingId });
      this.#acknowledge(this.#heartShowing(result.edit), result);
      return result.edit;
    });
  }

  /** Takes in an edit that the study announced, unless it was made here. */
  notice(edit: Edit): Promise<void> {
    return this.#line.run(async () => {
      if (edit.recordingId !== this.#recordingId || this.#editIdsMadeHere.delete(edit.id)) return;
      const heart = this.#heartShowing(edit);
      if (edit.beatSetId === null) await this.#loadSegments();
      else if (heart && edit.id > this.#revisions[heart].applied) this.#apply(heart, edit);
      // An edit made here has overtaken it, and the two may touch the same beats.
      else if (heart && edit.id > this.#revisions[heart].read) await this.#load(heart, edit.beatSetId);
      await this.#loadUndoState();
      this.#foundStored(edit.label);
    });
  }

  /** Reads everything again, as after a time without a connection. */
  reload(): Promise<void> {
    return this.#line.run(async () => {
      const lastEditId = (): number => Math.max(...HEARTS.map((heart) => this.#revisions[heart].applied));
      const knownId = lastEditId();
      const beats = HEARTS.map((heart) => this.#load(heart, this.store.getState()[heart].setId));
      await Promise.all([...beats, this.#loadSegments()]);
      await this.#loadUndoState();
      if (lastEditId() > knownId) this.#foundStored(this.store.getState().undo);
    });
  }

  /** An edit whose answer was lost may have reached the study all the same. */
  #foundStored(label: string | null): void {
    if (label === this.store.getState().failedLabel) this.store.setState({ failedLabel: null });
  }

  /** `takeBack` returns how many later edits fall with this one. */
  #save<Result>(label: string, send: () => Promise<Result>, takeBack = (): number => 0): Promise<Result> {
    this.store.setState(({ savingCount }) => ({ savingCount: savingCount + 1 }));
    return this.#line.run(async () => {
      try {
        return await send();
      } catch (error) {
        this.store.setState({ failedLabel: label });
        throw new Error(describeUnsaved(label, takeBack(), error), { cause: error });
      } finally {
        this.store.setState(({ savingCount }) => ({ savingCount: savingCount - 1 }));
      }
    });
  }

  async #loadSegments(): Promise<void> {
    this.store.setState({ segments: await this.#api.call('segments.list', { recordingId: this.#recordingId }) });
  }

  async #loadUndoState(): Promise<void> {
    const { undo, redo } = await this.#api.call('history.state', { recordingId: this.#recordingId });
    this.store.setState({ undo, redo });
  }

  #heartShowing(edit: Edit | null): Heart | undefined {
    return edit?.beatSetId ? HEARTS.find((heart) => this.store.getState()[heart].setId === edit.beatSetId) : undefined;
  }

  async #ownSetId(heart: Heart): Promise<number> {
    const { setId } = this.store.getState()[heart];
    if (setId !== null && this.#ownSetIds.has(setId)) return setId;
    const own = await this.#api.call('beats.ownSet', { recordingId: this.#recordingId, heart, copyOfId: setId });
    this.#ownSetIds.add(own.id);
    if (own.id !== setId) await this.#load(heart, own.id);
    return own.id;
  }

  async #load(heart: Heart, setId: number | null): Promise<void> {
    const { beats: stored, revision } =
      setId === null ? { beats: this.#noBeats, revision: 0 } : await this.#api.call('beats.get', { beatSetId: setId });
    this.#revisions[heart] = { read: revision, applied: revision };
    this.#publish(heart, { setId, stored });
  }

  #acknowledge(heart: Heart | undefined, { edit, undo, redo }: EditResult): void {
    if (edit) this.#editIdsMadeHere.add(edit.id);
    this.store.setState({ undo, redo, failedLabel: null });
    if (edit?.beatSetId === null) {
      const goneIds = new Set([...edit.before.segments, ...edit.after.segments].map(({ id }) => id));
      const kept = this.store.getState().segments.filter(({ id }) => !goneIds.has(id));
      this.store.setState({
        segments: [...kept, ...edit.after.segments].sort((a, b) => a.start - b.start || a.id - b.id),
      });
    }
    if (heart) this.#apply(heart, edit);
  }

  #apply(heart: Heart, edit: Edit | null): void {
    if (edit) this.#revisions[heart].applied = edit.id;
    const { setId, stored } = this.store.getState()[heart];
    const change = { remove: edit?.before.beats.map((beat) => beat.sample) ?? [], put: edit?.after.beats ?? [] };
    this.#publish(heart, { setId, stored: applyChange(stored, change) });
  }

  #publish(heart: Heart, { setId, stored }: Pick<ShownSet, 'setId' | 'stored'> = this.store.getState()[heart]): void {
    const pending = this.#pending.filter((edit) => edit.heart === heart);
    const unsaved = pending.flatMap(({ remove, put }) => [...remove, ...put.map((beat) => beat.sample)]);
    const [shown, next] = [this.store.getState()[heart].beats, pending.reduce(applyChange, stored)];
    // Storing an edit changes nothing that is shown, and must not have all that follows from the beats worked out again.
    this.store.setState({ [heart]: { setId, stored, beats: differingSpan(shown, next) ? next : shown, unsaved } });
  }
}

function describeUnsaved(label: string, laterCount: number, error: unknown): string {
  const what = laterCount > 0 ? `“${label}” and ${formatCount(laterCount, 'later edit')} were` : `“${label}” was`;
  return error instanceof ConnectionLost
    ? `${what} not saved: the connection is lost. Whatever reached the study before that shows when it is back.`
    : `${what} not saved. ${messageOf(error)}`;
}
