import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Signal } from '../../../core/recording/recording.ts';
import { moveIntoPlace } from '../../../neural/moveIntoPlace.ts';
import { sha256OfFile } from '../../files/checksums.ts';
import { partialPath, removeAbandoned } from '../../files/partialPaths.ts';
import { syncFolder } from '../disk/syncFolder.ts';
import { openSignalFile } from './openSignalFile.ts';
import type { SignalLayout } from './signalLayout.ts';
import { SignalWriter, type StagedSignal } from './SignalWriter.ts';

/** A study's `signals` folder: one immutable file a signal, named by its SHA-256. */
export class SignalStore {
  readonly #folder: string;
  readonly #incoming: string;

  constructor(studyFolder: string) {
    this.#folder = join(studyFolder, 'signals');
    this.#incoming = join(studyFolder, 'incoming');
  }

  pathOf(hash: string): string {
    return join(this.#folder, `${hash}.signal`);
  }

  open(hash: string): Signal {
    return openSignalFile(this.pathOf(hash));
  }

  startWriting(layout: SignalLayout): SignalWriter {
    mkdirSync(this.#incoming, { recursive: true });
    return new SignalWriter(partialPath(this.#incoming), layout);
  }

  /** Call it before the commit that refers to the signals. A file of the same name is replaced, which mends it. */
  keep(signals: readonly StagedSignal[]): void {
    if (mkdirSync(this.#folder, { recursive: true })) syncFolder(dirname(this.#folder));
    for (const { path, hash } of signals) moveIntoPlace(path, this.pathOf(hash));
    syncFolder(this.#folder);
  }

  holdsAny(): boolean {
    return existsSync(this.#folder) && readdirSync(this.#folder).some((name) => name.endsWith('.signal'));
  }

  async verify(hash: string): Promise<'sound' | 'missing' | 'damaged'> {
    if (!existsSync(this.pathOf(hash))) return 'missing';
    return (await sha256OfFile(this.pathOf(hash))) === hash ? 'sound' : 'damaged';
  }

  /** Deletes what a killed process left half written. */
  removeAbandoned(): void {
    try {
      removeAbandoned(this.#incoming);
    } catch {
      // In a read-only folder, or while Windows has it open, it stays for another time.
    }
  }
}
