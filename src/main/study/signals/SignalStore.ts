import { createHash } from 'node:crypto';
import { closeSync, createReadStream, existsSync, fsyncSync, mkdirSync, openSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Signal } from '../../../core/recording/recording.ts';
import { partialPath, removeAbandoned } from '../../results/partialPaths.ts';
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
    mkdirSync(this.#folder, { recursive: true });
    for (const { path, hash } of signals) renameSync(path, this.pathOf(hash));
    // Windows cannot open a folder, and journals a rename by itself.
    if (process.platform === 'win32') return;
    const folder = openSync(this.#folder, 'r');
    try {
      fsyncSync(folder);
    } finally {
      closeSync(folder);
    }
  }

  async verify(hash: string): Promise<'sound' | 'missing' | 'damaged'> {
    if (!existsSync(this.pathOf(hash))) return 'missing';
    const actual = createHash('sha256');
    for await (const bytes of createReadStream(this.pathOf(hash), { highWaterMark: 1 << 20 })) actual.update(bytes);
    return actual.digest('hex') === hash ? 'sound' : 'damaged';
  }

  /** Deletes what a killed process left half written. */
  removeAbandoned(): void {
    removeAbandoned(this.#incoming);
  }
}
