import { basename } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import type { JobTable } from '../jobs/JobTable.ts';
import { isStudyFolder, Study } from '../study/Study.ts';
import type { ApiEvent, Blinding, Workspace } from './model.ts';
import { OpenStudy } from './OpenStudy.ts';
import { Preferences } from './Preferences.ts';

const MOST_RECENT_STUDIES = 10;

/** One user's running Pinard: who they are, and which study is open. */
export class Workstation {
  /** Why the study that was asked for at start-up did not open. */
  startProblem: string | null = null;
  readonly #preferences: Preferences;
  readonly #emit: (event: ApiEvent) => void;
  #annotator: string;
  #device: DeviceChoice;
  #open: OpenStudy | undefined;

  constructor(userFolder: string, emit: (event: ApiEvent) => void) {
    this.#preferences = new Preferences(userFolder);
    this.#annotator = this.#preferences.read().annotator;
    this.#device = this.#preferences.read().device;
    this.#emit = emit;
  }

  study(): Study {
    return this.#requireOpen().study;
  }

  jobs(): JobTable {
    return this.#requireOpen().jobs;
  }

  hasStudy(): boolean {
    return this.#open !== undefined;
  }

  annotator(): string {
    return this.#annotator;
  }

  setAnnotator(annotator: string): void {
    this.#annotator = annotator;
    if (this.#open) this.#open.study.blindfold.wearer = annotator;
    this.#preferences.update({ annotator });
    this.#emit({ type: 'workspace' });
  }

  /** Where this user's jobs run their networks. */
  device(): DeviceChoice {
    return this.#device;
  }

  setDevice(device: DeviceChoice): void {
    this.#device = device;
    this.#preferences.update({ device });
    this.#emit({ type: 'workspace' });
  }

  setBlinding(level: Blinding): void {
    this.study().blindfold.setLevel(level);
    this.#emit({ type: 'workspace' });
  }

  workspace(): Workspace {
    const named = (folder: string): { name: string; folder: string } => ({ name: basename(folder), folder });
    return {
      study: this.#open ? named(this.#open.study.folder) : null,
      recentStudies: this.#preferences.read().recentStudies.filter(isStudyFolder).map(named),
      annotator: this.#annotator,
      device: this.#device,
      blinding: this.#open?.study.blindfold.level ?? 'off',
      problem: this.startProblem ?? this.#open?.problem ?? null,
      warnings: this.#open?.warnings() ?? [],
    };
  }

  /** Throws at once, and leaves the open study open, if this one cannot be opened. Resolves when the old is closed. */
  openStudy(folder: string, { create = false } = {}): Promise<void> {
    const study = new Study(folder, { create });
    const old = this.#open;
    this.startProblem = null;
    if (old?.study.folder === study.folder && !old.study.db.isDisplaced) return Promise.resolve(study.close());
    study.blindfold.wearer = this.#annotator;
    this.#open = new OpenStudy(study, this.#emit);
    const others = this.#preferences.read().recentStudies.filter((recent) => recent !== study.folder);
    this.#preferences.update({ recentStudies: [study.folder, ...others].slice(0, MOST_RECENT_STUDIES) });
    this.#emit({ type: 'workspace' });
    return old?.close() ?? Promise.resolve();
  }

  catchUp(): void {
    this.#open?.catchUp();
  }

  async close(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.close();
  }

  #requireOpen(): OpenStudy {
    if (!this.#open) throw new InputError('No study is open. Open or create one in the Library.');
    return this.#open;
  }
}
